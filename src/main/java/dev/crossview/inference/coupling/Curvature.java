package dev.crossview.inference.coupling;

/** −∇²f, or a stand-in for it: a positive semi-definite matrix over the cells. */
@FunctionalInterface
interface Curvature {
    Curvature NONE = (first, second) -> 0;

    double between(int first, int second);
}
