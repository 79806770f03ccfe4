package dev.crossview.analysis.study;

import dev.crossview.inference.Method;
import java.util.List;

/**
 * One test of a {@link Plan}.
 *
 * @param views the positions of the tested views
 * @param fits for each of them, the id of the fit to use
 */
public record TestSpec(Method method, List<Integer> views, List<Integer> fits) {}
