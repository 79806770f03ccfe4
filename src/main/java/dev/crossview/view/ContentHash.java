package dev.crossview.view;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256 over typed values. Each carries its length, so different sequences never give the same bytes. */
@Internal
public final class ContentHash {
    private final MessageDigest digest = sha256();
    private final ByteBuffer buffer = ByteBuffer.allocate(8192);

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    public ContentHash add(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public ContentHash add(String text) {
        return add(text.getBytes(StandardCharsets.UTF_8));
    }

    public ContentHash add(byte[] bytes) {
        add(bytes.length);
        flush();
        digest.update(bytes);
        return this;
    }

    public ContentHash add(int[] values) {
        add(values.length);
        for (int value : values) {
            room(Integer.BYTES).putInt(value);
        }
        return this;
    }

    public ContentHash add(double[] values) {
        add(values.length);
        for (double value : values) {
            room(Double.BYTES).putDouble(value);
        }
        return this;
    }

    /** Ends the hash, and gives it as 64 hexadecimal digits. */
    public String hex() {
        flush();
        return HexFormat.of().formatHex(digest.digest());
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }

    private void flush() {
        digest.update(buffer.flip());
        buffer.clear();
    }
}
