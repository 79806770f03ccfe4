/**
 * From a file, stream or folder to its content: counted against the limits, hashed, unpacked and decoded.
 */
@Internal
@NullMarked
package dev.crossview.io.bytes;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
