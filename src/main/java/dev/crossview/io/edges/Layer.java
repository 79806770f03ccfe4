package dev.crossview.io.edges;

import dev.crossview.view.Cleaning;
import dev.crossview.view.Network;
import dev.crossview.view.Warning;
import java.util.List;

/**
 * One network of a file, with what was dropped from it and noticed about it alone.
 *
 * @param name empty unless the file is read by layers
 */
public record Layer(String name, Network network, Cleaning cleaning, List<Warning> warnings) {}
