import dev.crossview.analysis.Crossview;
import dev.crossview.analysis.NamedView;
import dev.crossview.io.ViewReader;
import java.nio.file.Path;

public class Example {
    public static void main(String[] args) {
        var result = Crossview.of(
                        NamedView.of("first", ViewReader.network(Path.of(args[0]))),
                        NamedView.of("second", ViewReader.network(Path.of(args[1]))))
                .run()
                .result();
        System.out.println(result.tests().get(0).statistic());
    }
}
