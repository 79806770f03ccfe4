package dev.crossview.inference.agreement;

import dev.crossview.fit.partition.Folds;
import dev.crossview.numeric.RowGroups;

/**
 * One fit's memberships, less their mean in each stratum. The score of a pair is the product of its two rows, less what
 * that is on average under permutation within the strata. Not thread-safe.
 */
final class Centred {
    private final Memberships rows;
    private final int[] stratumOf;
    private final RowGroups members;
    private final double offset;
    /** A row for each stratum. */
    private final Memberships means;
    /** For each stratum, what two of its nodes lose by sharing a mean. */
    private final double[] sameStratum;
    /** The squared length of each node's centred row. */
    private final double[] lengths;

    // Work arrays. The first three go by community, and the others by stratum.
    private final double[] mean;
    private final double[] own;
    private final double[] around;
    private final double[] products;
    private final double[] weightTo;
    private final int[] touched;
    private final boolean[] seen;

    /** A node whose stratum is negative is left out. No stratum may have just one node. */
    Centred(Memberships rows, double offset, int[] stratumOf, RowGroups members) {
        this.rows = rows;
        this.offset = offset;
        this.stratumOf = stratumOf;
        this.members = members;
        mean = new double[rows.count()];
        own = new double[rows.count()];
        around = new double[rows.count()];
        products = new double[members.count()];
        weightTo = new double[members.count()];
        touched = new int[members.count()];
        seen = new boolean[members.count()];
        sameStratum = new double[members.count()];
        lengths = new double[stratumOf.length];
        int entries = rows.shares().length;
        means = new Memberships(new int[members.count() + 1], new int[entries], new double[entries], rows.count());
        for (int stratum = 0; stratum < members.count(); stratum++) {
            average(stratum);
        }
    }

    private void average(int stratum) {
        int size = members.size(stratum);
        int end = means.starts()[stratum];
        for (int member = members.starts()[stratum]; member < members.starts()[stratum + 1]; member++) {
            int node = members.rows()[member];
            for (int entry = rows.starts()[node]; entry < rows.starts()[node + 1]; entry++) {
                if (mean[rows.communities()[entry]] == 0) {
                    means.communities()[end++] = rows.communities()[entry];
                }
                mean[rows.communities()[entry]] += rows.shares()[entry];
            }
        }
        means.starts()[stratum + 1] = end;
        for (int entry = means.starts()[stratum]; entry < end; entry++) {
            mean[means.communities()[entry]] /= size;
            means.shares()[entry] = mean[means.communities()[entry]];
        }
        double square = means.squaredLength(stratum);
        for (int member = members.starts()[stratum]; member < members.starts()[stratum + 1]; member++) {
            int node = members.rows()[member];
            lengths[node] = rows.squaredLength(node) - 2 * rows.dot(node, mean) + square;
            sameStratum[stratum] += lengths[node] / size / (size - 1);
        }
        means.clearIn(mean, stratum);
    }

    /**
     * Adds the weighted scores of one fold's edges. Each end gets a part, and the two parts make the edge's score.
     *
     * @param ends those of a node and fold are group {@code node × folds + fold}
     */
    void scoreEdges(RowGroups ends, int fold, int[] neighbours, float[] weights, double[] nodeWeights, Scores into) {
        for (int stratum = 0; stratum < members.count(); stratum++) {
            means.addTo(mean, stratum, 1);
            means.clearIn(around, stratum);
            int reached = 0;
            for (int member = members.starts()[stratum]; member < members.starts()[stratum + 1]; member++) {
                int node = members.rows()[member];
                rows.addTo(own, node, 1);
                int group = node * Folds.COUNT + fold;
                for (int index = ends.starts()[group]; index < ends.starts()[group + 1]; index++) {
                    int end = ends.rows()[index];
                    int other = neighbours[end];
                    int to = stratumOf[other];
                    if (to < 0) {
                        continue;
                    }
                    if (!seen[to]) {
                        seen[to] = true;
                        touched[reached++] = to;
                        products[to] = means.dot(to, mean) + correction(stratum, to);
                    }
                    double weight = weights[end] * nodeWeights[node] * nodeWeights[other];
                    weightTo[to] += weight;
                    double part = products[to] / 2;
                    for (int entry = rows.starts()[other]; entry < rows.starts()[other + 1]; entry++) {
                        int community = rows.communities()[entry];
                        part += rows.shares()[entry] * (own[community] / 2 - mean[community]);
                        around[community] += weight * rows.shares()[entry];
                    }
                    into.ends()[end] += (float) (weight * part);
                }
                rows.clearIn(own, node);
            }
            for (int index = 0; index < reached; index++) {
                means.addTo(around, touched[index], -weightTo[touched[index]]);
                seen[touched[index]] = false;
                weightTo[touched[index]] = 0;
            }
            addInfluenceThroughMean(stratum, into);
            means.clearIn(mean, stratum);
        }
    }

    private double correction(int stratum, int other) {
        double keptByCentring = (1 - 1.0 / members.size(stratum)) * (1 - 1.0 / members.size(other));
        return (stratum == other ? sameStratum[stratum] : 0) - keptByCentring * offset;
    }

    /** Adds the weighted scores of all pairs that share a label, in time linear in the nodes. */
    void scoreLabels(Memberships byLabel, double[] nodeWeights, Scores into) {
        double[] aroundStrata = new double[means.starts()[members.count()]];
        for (int label = 0; label < byLabel.nodes(); label++) {
            // The sum of the label's centred rows goes in own.
            int reached = 0;
            for (int entry = byLabel.starts()[label]; entry < byLabel.starts()[label + 1]; entry++) {
                int node = byLabel.communities()[entry];
                if (stratumOf[node] >= 0) {
                    if (weightTo[stratumOf[node]] == 0) {
                        touched[reached++] = stratumOf[node];
                    }
                    weightTo[stratumOf[node]] += nodeWeights[node] * byLabel.shares()[entry];
                    rows.addTo(own, node, nodeWeights[node] * byLabel.shares()[entry]);
                }
            }
            for (int index = 0; index < reached; index++) {
                means.addTo(own, touched[index], -weightTo[touched[index]]);
            }
            for (int index = 0; index < reached; index++) {
                int stratum = touched[index];
                products[stratum] = means.dot(stratum, own);
                for (int entry = means.starts()[stratum]; entry < means.starts()[stratum + 1]; entry++) {
                    aroundStrata[entry] += weightTo[stratum] * own[means.communities()[entry]];
                }
            }
            for (int entry = byLabel.starts()[label]; entry < byLabel.starts()[label + 1]; entry++) {
                int node = byLabel.communities()[entry];
                int stratum = stratumOf[node];
                if (stratum >= 0) {
                    double weight = nodeWeights[node] * byLabel.shares()[entry];
                    double withAll = rows.dot(node, own) - products[stratum] - weight * lengths[node];
                    into.nodes()[node] += weight * (withAll + (weightTo[stratum] - weight) * sameStratum[stratum]);
                }
            }
            for (int index = 0; index < reached; index++) {
                means.clearIn(own, touched[index]);
                weightTo[touched[index]] = 0;
            }
        }
        for (int stratum = 0; stratum < members.count(); stratum++) {
            for (int entry = means.starts()[stratum]; entry < means.starts()[stratum + 1]; entry++) {
                around[means.communities()[entry]] = aroundStrata[entry];
            }
            addInfluenceThroughMean(stratum, into);
        }
    }

    /** A node also moves its stratum's mean, which meets {@link #around}: the centred rows of the stratum's partners. */
    private void addInfluenceThroughMean(int stratum, Scores into) {
        double ofMean = means.dot(stratum, around);
        for (int member = members.starts()[stratum]; member < members.starts()[stratum + 1]; member++) {
            int node = members.rows()[member];
            into.throughMeans()[node] -= (rows.dot(node, around) - ofMean) / members.size(stratum);
        }
    }
}
