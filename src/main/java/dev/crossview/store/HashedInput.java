package dev.crossview.store;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;

/** The first so many bytes of a stream, hashed as they pass. A broken connection is an error, not an end. */
final class HashedInput extends InputStream {
    private final InputStream in;
    private final MessageDigest digest;
    private long left;

    HashedInput(InputStream in, long size, MessageDigest digest) {
        this.in = in;
        this.left = size;
        this.digest = digest;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (left == 0) {
            return -1;
        }
        int read = in.read(bytes, offset, (int) Math.min(length, left));
        if (read < 0) {
            throw new EOFException("the transfer ended " + left + " bytes early");
        }
        digest.update(bytes, offset, read);
        left -= read;
        return read;
    }

    /** Reads what is left, and gives the hash of all. */
    byte[] finish() throws IOException {
        transferTo(OutputStream.nullOutputStream());
        return digest.digest();
    }
}
