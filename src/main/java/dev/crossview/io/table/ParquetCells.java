package dev.crossview.io.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.crossview.io.cell.Numbers;
import dev.crossview.io.cell.Row;
import dev.crossview.io.reading.Reading;
import dev.crossview.view.Limit;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;

/** Turns the values of one Parquet column into the cells that a CSV of the same table would have. */
final class ParquetCells extends PrimitiveConverter {
    private enum Meaning {
        PLAIN,
        UNSIGNED,
        DECIMAL,
        DATE,
        INSTANT,
        HALF,
        BYTES
    }

    private final Meaning meaning;
    private final int scale;
    private final ChronoUnit unit;
    private final Reading reading;
    private final long maxText = Limit.LINE_LENGTH.value();
    private final char[] chars = new char[32];
    private final Ascii ascii = new Ascii();
    private Row row = new Row();

    ParquetCells(SchemaElement element, Reading reading) {
        LogicalType type = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
        this.reading = reading;
        this.meaning = meaningOf(element, type);
        this.scale = type.isSetDECIMAL() ? type.getDECIMAL().getScale() : element.getScale();
        boolean nanos = type.isSetTIMESTAMP() && type.getTIMESTAMP().getUnit().isSetNANOS();
        boolean millis = type.isSetTIMESTAMP()
                ? type.getTIMESTAMP().getUnit().isSetMILLIS()
                : element.getConverted_type() == ConvertedType.TIMESTAMP_MILLIS;
        this.unit = nanos ? ChronoUnit.NANOS : millis ? ChronoUnit.MILLIS : ChronoUnit.MICROS;
    }

    /** Older writers give only the converted type. */
    private static Meaning meaningOf(SchemaElement element, LogicalType type) {
        String converted = String.valueOf(element.getConverted_type());
        if (type.isSetDECIMAL() || converted.equals("DECIMAL")) {
            return Meaning.DECIMAL;
        } else if (type.isSetDATE() || converted.equals("DATE")) {
            return Meaning.DATE;
        } else if (type.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP")) {
            return Meaning.INSTANT;
        } else if (converted.startsWith("UINT")) {
            return Meaning.UNSIGNED;
        } else if (type.isSetFLOAT16()) {
            return Meaning.HALF;
        }
        return element.getType().name().matches("INT96|FIXED.*") ? Meaning.BYTES : Meaning.PLAIN;
    }

    void directTo(Row target) {
        row = target;
    }

    @Override
    public void addBoolean(boolean value) {
        row.add(Boolean.toString(value));
    }

    @Override
    public void addInt(int value) {
        addLong(meaning == Meaning.UNSIGNED ? Integer.toUnsignedLong(value) : value);
    }

    @Override
    public void addLong(long value) {
        if (meaning == Meaning.PLAIN || (meaning == Meaning.UNSIGNED && value >= 0)) {
            row.add(chars, 0, NumberOutput.outputLong(value, chars, 0));
            return;
        }
        switch (meaning) {
            case DECIMAL -> addDecimal(BigDecimal.valueOf(value, scale));
            case DATE -> row.add(LocalDate.ofEpochDay(value).toString());
            case INSTANT -> row.add(Instant.EPOCH.plus(value, unit).toString());
            default -> row.add(Long.toUnsignedString(value));
        }
    }

    private void addDecimal(BigDecimal value) {
        row.add(scale == 0 ? value.toBigInteger().toString() : Numbers.spell(value.doubleValue()));
    }

    /** By its shortest decimal, so that a stored 0.7 passes a threshold of 0.7. */
    @Override
    public void addFloat(float value) {
        if (value == Math.rint(value)) {
            addDouble(value);
        } else {
            row.add(NumberOutput.toString(value, true));
        }
    }

    @Override
    public void addDouble(double value) {
        // pandas makes a column of whole ids fractional as soon as one is missing.
        if (value == (long) value && Math.abs(value) < 1e18) {
            row.add(chars, 0, NumberOutput.outputLong((long) value, chars, 0));
        } else {
            row.add(value);
        }
    }

    @Override
    public void addBinary(Binary value) {
        if (value.length() > maxText) {
            throw reading.exceeded(Limit.LINE_LENGTH);
        }
        switch (meaning) {
            case DECIMAL -> addDecimal(new BigDecimal(new BigInteger(value.getBytes()), scale));
            case BYTES -> row.add("0x" + HexFormat.of().formatHex(value.getBytes()));
            case HALF ->
                addDouble(
                        half(value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort()));
            default -> addText(value);
        }
    }

    private static double half(short bits) {
        int exponent = bits >> 10 & 0x1F;
        double size = exponent == 0x1F
                ? Double.NaN
                : Math.scalb((double) ((bits & 0x3FF) + (exponent == 0 ? 0 : 0x400)), Math.max(1, exponent) - 25);
        return bits < 0 ? -size : size;
    }

    private void addText(Binary value) {
        if (ascii.take(value)) {
            row.add(ascii.text, 0, value.length());
            return;
        }
        try {
            row.add(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(value.toByteBuffer())
                    .toString());
        } catch (CharacterCodingException e) {
            throw reading.error(
                    "BAD_ENCODING", row.line(), "A cell is not UTF-8 text. Leave out columns of raw bytes.");
        }
    }

    /** Widens a value's bytes where they lie. Every other way to reach them copies or wraps them, for each cell. */
    private static final class Ascii extends OutputStream {
        private char[] text = new char[32];
        private int length;
        private int bits;

        /** Whether the value was all ASCII, and so is now the start of the text. */
        boolean take(Binary value) {
            text = value.length() > text.length ? new char[2 * value.length()] : text;
            length = 0;
            bits = 0;
            try {
                value.writeTo(this);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return bits < 0x80;
        }

        @Override
        public void write(int next) {
            text[length++] = (char) (next & 0xFF);
            bits |= next & 0xFF;
        }

        @Override
        public void write(byte[] bytes, int offset, int count) {
            for (int i = offset; i < offset + count; i++) {
                write(bytes[i]);
            }
        }
    }
}
