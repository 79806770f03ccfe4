package dev.crossview.event;

import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.util.ClassSecurityValidator;

/** The way to the generated classes, which Avro loads only from packages that it has been told to trust. */
final class AvroTypes {
    static {
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(),
                type -> type.getName().startsWith(AvroTypes.class.getPackageName() + ".")));
    }

    private AvroTypes() {}

    static SpecificData model() {
        return SpecificData.get();
    }

    static Schema schemaOf(Class<?> type) {
        return model().getSchema(type);
    }
}
