package dev.crossview.store;

import dev.crossview.store.Blobs.Entry;
import dev.crossview.store.Blobs.Shelf;
import java.io.IOException;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One pass of clean-up, which takes no lock. A worker renews a blob's lease and then writes or reads the blob; a sweep
 * sets the blob aside and then reads the lease. So either the sweep sees the lease and puts the blob back, or the
 * worker comes after it, and writes the blob anew. Only one sweep may run at a time.
 */
final class Sweep {
    private final Blobs blobs;
    private final Set<String> roots;
    private final Instant cutoff;
    private final boolean dryRun;
    private final Set<String> kept = new HashSet<>();
    private int removed;
    private long removedBytes;

    Sweep(Blobs blobs, Set<String> roots, Instant cutoff, boolean dryRun) {
        this.blobs = blobs;
        this.roots = roots;
        this.cutoff = cutoff;
        this.dryRun = dryRun;
    }

    Store.Swept run() throws IOException {
        for (Shelf shelf : List.of(Shelf.OBJECTS, Shelf.FITS)) {
            restoreAfterCrash(shelf);
            for (Entry entry : ours(shelf)) {
                if (isGarbage(entry) && (dryRun || remove(shelf, entry.name()))) {
                    removed++;
                    removedBytes += entry.size();
                } else {
                    kept.add(entry.name());
                }
            }
        }
        if (!dryRun) {
            removeLeftovers();
        }
        return new Store.Swept(removed, removedBytes, kept.size());
    }

    private void restoreAfterCrash(Shelf shelf) throws IOException {
        for (Entry entry : dryRun ? List.<Entry>of() : ours(shelf.doomed())) {
            blobs.move(entry.name(), shelf.doomed(), shelf);
        }
    }

    private boolean isGarbage(Entry entry) throws IOException {
        return !roots.contains(entry.name()) && entry.modified().isBefore(cutoff) && !isLeased(entry.name());
    }

    private boolean remove(Shelf shelf, String name) throws IOException {
        blobs.move(name, shelf, shelf.doomed());
        if (isLeased(name)) {
            blobs.move(name, shelf.doomed(), shelf);
            return false;
        }
        blobs.delete(shelf.doomed(), name);
        return true;
    }

    private boolean isLeased(String name) throws IOException {
        return blobs.find(Shelf.LEASES, name)
                .filter(lease -> !lease.modified().isBefore(cutoff))
                .isPresent();
    }

    /** A lease goes only after its blob, since a blob that is written again is young enough to need none. */
    private void removeLeftovers() throws IOException {
        for (Entry lease : ours(Shelf.LEASES)) {
            if (!kept.contains(lease.name()) && lease.modified().isBefore(cutoff)) {
                blobs.delete(Shelf.LEASES, lease.name());
            }
        }
        for (Entry abandoned : blobs.list(Shelf.STAGING)) {
            if (abandoned.name().matches("[0-9a-f-]{36}")
                    && abandoned.modified().isBefore(cutoff)) {
                blobs.delete(Shelf.STAGING, abandoned.name());
            }
        }
    }

    /** Leaves alone whatever else someone keeps in these folders. */
    private List<Entry> ours(Shelf shelf) throws IOException {
        return blobs.list(shelf).stream()
                .filter(entry -> VerifiedBlobs.NAME.matcher(entry.name()).matches())
                .toList();
    }
}
