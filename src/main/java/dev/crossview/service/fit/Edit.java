package dev.crossview.service.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crossview.event.Names;
import dev.crossview.event.avro.AddEdges;
import dev.crossview.event.avro.DatasetEvent;
import dev.crossview.event.avro.DeleteDataset;
import dev.crossview.event.avro.Reanalyse;
import dev.crossview.event.avro.RemoveEdges;
import dev.crossview.event.avro.RemoveRows;
import dev.crossview.event.avro.RemoveView;
import dev.crossview.event.avro.ReweighEdges;
import dev.crossview.event.avro.SetOptions;
import dev.crossview.event.avro.SetStrata;
import dev.crossview.event.avro.SetView;
import dev.crossview.event.avro.SetViewOptions;
import dev.crossview.event.avro.Source;
import dev.crossview.event.avro.UpdateRows;
import dev.crossview.event.avro.Verdict;
import dev.crossview.fit.FitOptions;
import dev.crossview.screen.ScreenPlan;
import dev.crossview.service.fit.SourceReader.Named;
import dev.crossview.view.EdgeType;
import dev.crossview.view.InputException;
import dev.crossview.view.Limit;
import dev.crossview.view.Network;
import dev.crossview.view.Phrases;
import dev.crossview.view.SourcedView;
import dev.crossview.view.View;
import dev.crossview.view.ViewChanges;
import dev.crossview.view.ViewKind;
import dev.crossview.view.Warning;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** One event's changes, made to a copy of the dataset, so that an invalid one leaves the original as it was. */
final class Edit {
    /** Keeps a dataset's description small enough to travel with every request. */
    private static final int MAX_NAME_BYTES = 200_000;

    private final Draft original;
    private final SourceReader sources;

    /** Where this event's views went, by both of their names. */
    private final Map<String, String> placed = new HashMap<>();

    private Draft draft;
    private boolean keepsFormerNames;
    private boolean setsAgainst;
    private boolean forced;

    Edit(Draft original, SourceReader sources) {
        this.original = original;
        this.sources = sources;
        draft = original.copy();
    }

    Draft draft() {
        return draft;
    }

    /** Throws {@link InputException} for a change that must be rejected. */
    Verdict apply(DatasetEvent event) {
        if (event.getChanges().isEmpty()) {
            throw new InputException("BAD_CHANGE", "The event has no changes.");
        }
        event.getChanges().forEach(change -> apply(change, event.getDataset()));
        if (!draft.exists) {
            return Verdict.DELETED;
        }
        draft.options = draft.options.naming(view -> setsAgainst || placed.containsKey(view) ? resolve(view) : view);
        return forced || !draft.meaning().equals(original.meaning()) ? Verdict.ACCEPTED : Verdict.UNCHANGED;
    }

    private void apply(Object change, String dataset) {
        if (change instanceof SetView set) {
            setView(set);
        } else if (change instanceof SetViewOptions set) {
            change(set.getView(), view -> view.withOptions(fitOptions(set.getOptions(), view.kind())));
        } else if (change instanceof RemoveView remove) {
            view(remove.getView());
            draft.remove(resolve(remove.getView()), remove.getView());
        } else if (change instanceof SetOptions set) {
            draft.options = draft.options.changedBy(set.getOptions());
            setsAgainst |= set.getOptions().containsKey("against");
            Limit.PERMUTATIONS.require(draft.options.analysis().permutations(), "--permutations asks for");
            draft.exists = true;
        } else if (change instanceof SetStrata set) {
            Source source = set.getStrata();
            draft.strata = source == null
                    ? null
                    : DraftView.of(sources.strata(source), FitOptions.defaults(), source.getStored());
            draft.exists = true;
        } else if (change instanceof Reanalyse) {
            requireDataset();
            forced = true;
        } else if (change instanceof DeleteDataset delete) {
            requireDataset();
            if (!delete.getConfirm().equals(dataset)) {
                throw new InputException("BAD_CHANGE", "To delete the dataset, 'confirm' must be its name.");
            }
            draft = draft.deleted();
            keepsFormerNames = false;
            // A dataset that is made anew is another one, even with the same data.
            forced = true;
        } else {
            editData(change);
        }
    }

    private void editData(Object change) {
        if (change instanceof AddEdges add) {
            edit(add.getView(), view -> ViewChanges.addEdges(view, sources.edges(add.getAdded(), typeOf(view))));
        } else if (change instanceof RemoveEdges remove) {
            edit(
                    remove.getView(),
                    view -> ViewChanges.removeEdges(view, sources.pairs(remove.getRemoved(), typeOf(view))));
        } else if (change instanceof ReweighEdges reweigh) {
            edit(
                    reweigh.getView(),
                    view -> ViewChanges.reweighEdges(view, sources.newWeights(reweigh.getReweighed(), typeOf(view))));
        } else if (change instanceof UpdateRows update) {
            edit(
                    update.getView(),
                    view -> ViewChanges.updateRows(
                            view, sources.view(view.kind(), update.getRows()).view()));
        } else {
            RemoveRows remove = (RemoveRows) change;
            edit(remove.getView(), view -> ViewChanges.removeRows(view, sources.ids(remove.getIds())));
        }
    }

    /** A view that is no network is refused by the change itself. */
    private static EdgeType typeOf(View view) {
        return view instanceof Network network ? network.edgeType() : EdgeType.PLAIN;
    }

    private void setView(SetView set) {
        ViewKind kind = ViewKind.valueOf(set.getKind().name());
        FitOptions options = fitOptions(set.getOptions(), kind);
        for (Named named : sources.views(Names.view(set.getView()), kind, set.getSource())) {
            String name = Names.view(place(named));
            draft.views.put(
                    name,
                    name.equals(named.name())
                            ? DraftView.of(
                                    named.view(), options, set.getSource().getStored())
                            : DraftView.of(underFormerName(named), options, null));
        }
        draft.exists = true;
        if (draft.views.size() > ScreenPlan.MAX_VIEWS) {
            throw new InputException(
                    "LIMIT_EXCEEDED", "A dataset may have " + Phrases.count(ScreenPlan.MAX_VIEWS, "view") + ".");
        }
        if (draft.views.keySet().stream()
                        .mapToInt(name -> name.getBytes(UTF_8).length)
                        .sum()
                > MAX_NAME_BYTES) {
            throw new InputException(
                    "LIMIT_EXCEEDED",
                    "The names of a dataset's views may have " + Phrases.count(MAX_NAME_BYTES, "byte") + " in all.");
        }
    }

    /** The dataset cannot tell a view that an earlier release named so from an unrelated one of that name. */
    private static SourcedView underFormerName(Named named) {
        SourcedView source = named.view();
        Warning warning = new Warning(
                "FORMER_NAME",
                "It was published as " + Phrases.quote(named.name())
                        + ", and took the name that release 0.1.0 gives that, in place of any view that had it. To keep both, publish them with --name.");
        return new SourcedView(
                source.view(),
                source.sha256(),
                source.cleaning(),
                Stream.concat(source.warnings().stream(), Stream.of(warning)).toList());
    }

    /** Once one view is found under its former name, the rest take theirs too, or two could meet in one place. */
    private String place(Named view) {
        keepsFormerNames |= draft.views.containsKey(view.formerName()) && !draft.views.containsKey(view.name());
        String name = keepsFormerNames ? view.formerName() : view.name();
        placed.put(view.name(), name);
        placed.putIfAbsent(view.formerName(), name);
        return name;
    }

    private String resolve(String given) {
        return draft.views.containsKey(given) ? given : draft.names().resolve(placed.getOrDefault(given, given));
    }

    private static FitOptions fitOptions(Map<String, String> given, ViewKind kind) {
        FitOptions options = FitOptions.defaults().with(given);
        options.requireSuitedTo(kind);
        return options;
    }

    private void edit(String name, UnaryOperator<View> change) {
        change(name, view -> view.edited(change));
    }

    private void change(String name, UnaryOperator<DraftView> change) {
        draft.views.put(resolve(name), change.apply(view(name)));
    }

    private DraftView view(String name) {
        requireDataset();
        DraftView view = draft.views.get(resolve(name));
        if (view == null) {
            throw new InputException(
                    "NO_SUCH_VIEW",
                    "The dataset has no view " + Phrases.quote(name) + "."
                            + (draft.views.isEmpty() ? "" : " It has " + Phrases.some(draft.views.keySet(), 8) + "."));
        }
        return view;
    }

    private void requireDataset() {
        if (!draft.exists) {
            throw new InputException("NO_SUCH_DATASET", "There is no such dataset. Publish its views first.");
        }
    }
}
