package dev.crossview.cli;

import dev.crossview.service.bus.Bus;
import dev.crossview.service.client.Client;
import dev.crossview.service.client.DeadLetters;
import dev.crossview.view.InputException;
import dev.crossview.view.Phrases;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows the records that the services set aside, and sends them again. */
@Command(name = "dead-letters", description = "List the records that could not be used, or replay them.")
final class DeadLettersCommand extends Subcommand {
    private enum Verb {
        LIST,
        REPLAY
    }

    @Parameters(index = "0", arity = "0..1", paramLabel = "list|replay", description = "Default: list.")
    private Verb verb = Verb.LIST;

    @Parameters(index = "1..*", paramLabel = "ID", description = "Letters to replay, as the list names them.")
    private List<String> ids = new ArrayList<>();

    @Option(names = "--all", order = 1, description = "Replay every letter that has not been replayed.")
    private boolean all;

    @Option(names = "--json", order = 2, description = "List as JSON, one a line, with the value in Base64.")
    private boolean json;

    @Mixin
    private ConnectionFlags connection = new ConnectionFlags();

    @Override
    public Integer call() {
        if (verb == Verb.REPLAY ? all != ids.isEmpty() : all || !ids.isEmpty()) {
            throw new InputException("BAD_OPTION", "Use 'list', 'replay ID...' or 'replay --all'.");
        }
        Bus bus = connection.bus();
        Client.check(bus, connection.patience());
        DeadLetters letters = new DeadLetters(bus, connection.patience());
        PrintWriter out = out();
        if (verb == Verb.REPLAY) {
            int replayed = all ? letters.replayAll() : letters.replay(ids);
            out.println("Replayed " + Phrases.count(replayed, "dead letter") + ".");
        } else {
            List<String> lines = json ? letters.asJson() : letters.asText();
            lines.forEach(out::println);
            if (lines.isEmpty()) {
                err().println("There are no dead letters.");
            }
        }
        return 0;
    }
}
