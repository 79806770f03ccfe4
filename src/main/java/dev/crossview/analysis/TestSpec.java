package dev.crossview.analysis;

import dev.crossview.inference.Method;
import dev.crossview.view.Internal;
import java.util.List;

/**
 * One test of a {@link Plan}.
 *
 * @param views the positions of the tested views
 * @param fits for each of them, the id of the fit to use
 */
@Internal
public record TestSpec(Method method, Options.Null nullHypothesis, List<Integer> views, List<Integer> fits) {}
