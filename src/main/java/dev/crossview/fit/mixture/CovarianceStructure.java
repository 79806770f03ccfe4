package dev.crossview.fit.mixture;

import dev.crossview.fit.CovarianceModel;

/** What the components of a {@link CovarianceModel} share in Σₖ = λₖDₖAₖDₖᵀ: volume λ, shape A and orientation D. */
record CovarianceStructure(Part volume, Part shape, Part orientation) {
    enum Part {
        IDENTITY,
        EQUAL,
        VARIABLE;

        private static Part of(char letter) {
            return switch (letter) {
                case 'I' -> IDENTITY;
                case 'E' -> EQUAL;
                case 'V' -> VARIABLE;
                default -> throw new IllegalArgumentException("no part is called " + letter);
            };
        }

        private long copies(int components) {
            return switch (this) {
                case IDENTITY -> 0;
                case EQUAL -> 1;
                case VARIABLE -> components;
            };
        }
    }

    static CovarianceStructure of(CovarianceModel model) {
        // One column has a volume only.
        String letters = model.name() + "II";
        return new CovarianceStructure(
                Part.of(letters.charAt(0)), Part.of(letters.charAt(1)), Part.of(letters.charAt(2)));
    }

    boolean spherical() {
        return shape == Part.IDENTITY;
    }

    /** Whether the axes of the components are those of the columns. */
    boolean diagonal() {
        return orientation == Part.IDENTITY;
    }

    /** The free parameters of the whole mixture: proportions, means and covariances. */
    long parameters(int k, int width) {
        return k
                - 1
                + (long) k * width
                + volume.copies(k)
                + shape.copies(k) * (width - 1)
                + orientation.copies(k) * width * (width - 1) / 2;
    }
}
