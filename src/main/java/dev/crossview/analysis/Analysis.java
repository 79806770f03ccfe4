package dev.crossview.analysis;

import dev.crossview.view.MembershipTable;
import java.util.List;

/**
 * A finished analysis.
 *
 * @param result the tests, and a summary of each view
 * @param memberships each view's posterior on the shared nodes, in the order of the result's views
 */
public record Analysis(Result result, List<MembershipTable> memberships) {}
