package dev.crossview.cli;

import dev.crossview.analysis.Options;
import dev.crossview.inference.Method;
import picocli.CommandLine.Command;

@Command(
        name = "compare",
        customSynopsis = "crossview compare VIEW VIEW... [OPTIONS]",
        header = "Say how strongly views agree, and where. Start here.",
        description = {
            "A VIEW is --network, --features or --memberships, followed by its own options. This is 'run' with other"
                    + " defaults than the list below gives: --method adaptive, --agreement, --pairwise for three or more views, and --direct"
                    + " unless --bootstrap-servers is given.",
            "",
            "  crossview compare --network examples/advice.tsv --network examples/friendship.tsv",
            ""
        })
final class CompareCommand extends RunCommand {
    @Override
    Options options(int views) {
        Options defaults = Options.defaults().withMethods(Method.ADAPTIVE).withAgreement(true);
        return (views > 2 ? defaults.withPairwise(true) : defaults)
                .with(super.options(views).given());
    }

    @Override
    boolean isDirectByDefault() {
        return true;
    }
}
