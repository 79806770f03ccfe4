package dev.crossview.cli;

import dev.crossview.view.ViewKind;
import java.util.List;
import picocli.CommandLine.Option;

/**
 * The views of a command line. An option belongs to the view before it, so each flag is a method, which picocli calls
 * in the order of the arguments. They take lists because only then may a flag repeat; the last element is the new one.
 * Methods have no order in a class file, so each states its place in the help, ahead of a command's own options at -1.
 */
final class ViewFlags {
    private final ViewList views = new ViewList();

    /** The views in the order given, each with a distinct name. */
    List<ViewArgument> views() {
        return views.toArguments();
    }

    @Option(
            names = "--network",
            order = -90,
            paramLabel = "FILE",
            description =
                    "A view: an edge list, a matrix or a graph file; - is standard input. The options below apply to the view before them.")
    void network(List<String> files) {
        views.start(ViewKind.NETWORK, files);
    }

    @Option(
            names = "--features",
            order = -89,
            paramLabel = "FILE",
            description = "A view: a table of node ids and measurements.")
    void features(List<String> files) {
        views.start(ViewKind.FEATURES, files);
    }

    @Option(
            names = "--memberships",
            order = -88,
            paramLabel = "FILE",
            description = "A view: a table of node ids and either a label or probabilities.")
    void memberships(List<String> files) {
        views.start(ViewKind.MEMBERSHIPS, files);
    }

    @Option(
            names = "--name",
            order = -87,
            paramLabel = "NAME",
            description = "What results call the view (default: from its file name).")
    void name(List<String> values) {
        views.set("name", values);
    }

    @Option(
            names = "--k",
            order = -86,
            paramLabel = "N",
            description = "The number of communities (default: estimated).")
    void k(List<String> values) {
        views.set("k", values);
    }

    @Option(
            names = "--max-k",
            order = -85,
            paramLabel = "N",
            description = "The most communities to estimate (default: 14 for a network, 9 for features).")
    void maxK(List<String> values) {
        views.set("max-k", values);
    }

    @Option(
            names = "--model",
            order = -84,
            paramLabel = "MODEL",
            description = "The covariance model of features: EII (default) to VVV, E, V, or auto.")
    void model(List<String> values) {
        views.set("model", values);
    }

    @Option(names = "--standardize", order = -83, description = "Scale each feature to unit variance.")
    void standardize(boolean[] uses) {
        views.set("standardize", uses, true);
    }

    @Option(
            names = "--components",
            order = -82,
            paramLabel = "N",
            description = "Reduce features to N principal components.")
    void components(List<String> values) {
        views.set("components", values);
    }

    @Option(
            names = "--columns",
            order = -81,
            paramLabel = "A,B",
            description = "The two ends of an edge, or the columns to use from a table; by name, number or range.")
    void columns(List<String> values) {
        views.set("columns", values);
    }

    @Option(
            names = "--id-column",
            order = -80,
            paramLabel = "COLUMN",
            description = "The ids of a table, or none. In GraphML and GML, the attribute that names nodes.")
    void idColumn(List<String> values) {
        views.set("id-column", values);
    }

    @Option(
            names = "--where",
            order = -79,
            paramLabel = "COLUMN=VALUE",
            description = "Keep the rows that match; also != < <= > >=. May be repeated.")
    void where(List<String> values) {
        views.set("where", values);
    }

    @Option(
            names = "--weight",
            order = -78,
            paramLabel = "COLUMN",
            description = "The weight or score of an edge, or none.")
    void weight(List<String> values) {
        views.set("weight", values);
    }

    @Option(
            names = "--min-weight",
            order = -77,
            paramLabel = "X",
            description = "Keep the edges whose weight is at least X.")
    void minWeight(List<String> values) {
        views.set("min-weight", values);
    }

    @Option(names = "--drop-incomplete", order = -76, description = "Leave out rows that have a missing value.")
    void dropIncomplete(boolean[] uses) {
        views.set("drop-incomplete", uses, true);
    }

    @Option(
            names = "--format",
            order = -75,
            paramLabel = "FORMAT",
            description = "edges, matrix, sif, graphml, gml, pajek, matrix-market or mpx (default: detected).")
    void format(List<String> values) {
        views.set("format", values);
    }

    @Option(
            names = "--sheet",
            order = -74,
            paramLabel = "SHEET",
            description = "The sheet of a workbook, by name or number.")
    void sheet(List<String> values) {
        views.set("sheet", values);
    }

    @Option(names = "--header", order = -73, description = "The first row names the columns (default: detected).")
    void header(boolean[] uses) {
        views.set("header", uses, true);
    }

    @Option(names = "--no-header", order = -72, description = "The first row is data.")
    void noHeader(boolean[] uses) {
        views.set("header", uses, false);
    }

    @Option(names = "--skip", order = -71, paramLabel = "N", description = "Skip the first N lines.")
    void skip(List<String> values) {
        views.set("skip", values);
    }

    @Option(
            names = "--separator",
            order = -70,
            paramLabel = "CHAR",
            description = "tab, space, comma, semicolon or another character (default: detected).")
    void separator(List<String> values) {
        views.set("separator", values);
    }

    @Option(names = "--decimal", order = -69, paramLabel = "MARK", description = "point or comma (default: detected).")
    void decimal(List<String> values) {
        views.set("decimal", values);
    }

    @Option(names = "--quote", order = -68, paramLabel = "CHAR", description = "\" (default), ' or none.")
    void quote(List<String> values) {
        views.set("quote", values);
    }

    @Option(
            names = "--comment",
            order = -67,
            paramLabel = "CHAR",
            description = "What comment lines start with, or none (default: #).")
    void comment(List<String> values) {
        views.set("comment", values);
    }

    @Option(
            names = "--encoding",
            order = -66,
            paramLabel = "NAME",
            description = "The encoding of the text (default: detected).")
    void encoding(List<String> values) {
        views.set("encoding", values);
    }
}
