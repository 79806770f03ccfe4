package dev.crossview.io.bytes;

import dev.crossview.io.reading.Reading;

/** Says which library to add, to a Java user who reads a format whose library is optional. */
public final class Libraries {
    private Libraries() {}

    public static void requireZstd(Reading reading) {
        require("com.github.luben.zstd.Zstd", "com.github.luben:zstd-jni", reading);
    }

    public static void requireSnappy(Reading reading) {
        require("org.xerial.snappy.Snappy", "org.xerial.snappy:snappy-java", reading);
    }

    static void requireParquet(Reading reading) {
        require("org.apache.parquet.column.ColumnReader", "org.apache.parquet:parquet-column", reading);
    }

    private static void require(String className, String library, Reading reading) {
        if (Libraries.class.getResource("/" + className.replace('.', '/') + ".class") == null) {
            throw reading.error(
                    "UNSUPPORTED_FORMAT", "Reading this needs the library " + library + ". Add it to the class path.");
        }
    }
}
