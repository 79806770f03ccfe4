package dev.crossview.event;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Copies between Java's records and Avro's, field by field of the same name. A component that has no field of its name
 * lends its own components to the same Avro record. If its type is sealed, the fields that are set tell which it is.
 */
public final class Records {
    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            RecordComponent[] components = type.getRecordComponents();
            try {
                return new Shape(
                        List.of(components),
                        type.getDeclaredConstructor(Stream.of(components)
                                .map(RecordComponent::getType)
                                .toArray(Class<?>[]::new)));
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException(e);
            }
        }
    };

    private record Shape(List<RecordComponent> components, Constructor<?> constructor) {}

    private Records() {}

    public static <T extends SpecificRecord> T toAvro(Record value, Class<T> type) {
        return toAvro(value, type, Map.of());
    }

    /** The given fields are taken as they are. Any other that the value lacks is null or empty. */
    public static <T extends SpecificRecord> T toAvro(
            Record value, Class<T> type, Map<String, ? extends @Nullable Object> given) {
        return type.cast(write(value, AvroTypes.schemaOf(type), given));
    }

    public static <T extends Record> T fromAvro(IndexedRecord avro, Class<T> type) {
        return fromAvro(avro, type, Map.of());
    }

    /** The given components are taken as they are. */
    public static <T extends Record> T fromAvro(
            IndexedRecord avro, Class<T> type, Map<String, ? extends @Nullable Object> given) {
        return type.cast(read(avro, type, given));
    }

    public static <T extends SpecificRecord> List<T> allToAvro(List<? extends Record> values, Class<T> type) {
        return values.stream().map(value -> toAvro(value, type)).toList();
    }

    public static <T extends Record> List<T> allFromAvro(List<? extends IndexedRecord> avro, Class<T> type) {
        return avro.stream().map(item -> fromAvro(item, type)).toList();
    }

    /** The name and value of each, in order. */
    static List<Map.Entry<String, @Nullable Object>> componentsOf(Record value) {
        List<Map.Entry<String, @Nullable Object>> entries = new ArrayList<>();
        try {
            for (RecordComponent component : SHAPES.get(value.getClass()).components()) {
                entries.add(new AbstractMap.SimpleEntry<>(
                        component.getName(), component.getAccessor().invoke(value)));
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        return entries;
    }

    private static IndexedRecord write(Record value, Schema schema, Map<String, ? extends @Nullable Object> given) {
        IndexedRecord avro = (IndexedRecord) AvroTypes.model().newRecord(null, schema);
        for (Schema.Field field : schema.getFields()) {
            if (given.containsKey(field.name())) {
                avro.put(field.pos(), given.get(field.name()));
            } else if (field.schema().getType() == Schema.Type.ARRAY) {
                avro.put(field.pos(), List.of());
            }
        }
        fill(avro, value, given.keySet());
        return avro;
    }

    private static void fill(IndexedRecord avro, Record value, Set<String> given) {
        for (Map.Entry<String, @Nullable Object> component : componentsOf(value)) {
            String name = component.getKey();
            Object part = component.getValue();
            Schema.Field field = avro.getSchema().getField(name);
            if (field == null && part instanceof Record lender) {
                fill(avro, lender, given);
            } else if (!given.contains(name)) {
                avro.put(requireNonNull(field, name).pos(), part == null ? null : toField(part, field.schema()));
            }
        }
    }

    private static Object toField(Object value, Schema declared) {
        // The only unions here are of null and one type.
        Schema schema = declared.isUnion() ? declared.getTypes().get(1) : declared;
        if (value instanceof Record record) {
            return write(record, schema, Map.of());
        }
        if (value instanceof List<?> items) {
            return items.stream()
                    .map(item -> toField(item, schema.getElementType()))
                    .toList();
        }
        if (value instanceof int[] numbers) {
            return Arrays.stream(numbers).boxed().toList();
        }
        if (value instanceof double[] numbers) {
            return Arrays.stream(numbers).boxed().toList();
        }
        return value instanceof Enum<?> constant ? constant.name() : value;
    }

    private static Object read(IndexedRecord avro, Class<?> type, Map<String, ? extends @Nullable Object> given) {
        Shape shape = SHAPES.get(type.isSealed() ? choose(avro, type) : type);
        Object[] arguments = new Object[shape.components().size()];
        for (int index = 0; index < arguments.length; index++) {
            RecordComponent component = shape.components().get(index);
            Schema.Field field = avro.getSchema().getField(component.getName());
            arguments[index] = given.containsKey(component.getName())
                    ? given.get(component.getName())
                    : field == null
                            ? read(avro, component.getType(), given)
                            : fromField(avro.get(field.pos()), component.getGenericType());
        }
        try {
            return shape.constructor().newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The kind whose first field is set, or else the one that has no fields. */
    private static Class<?> choose(IndexedRecord avro, Class<?> sealed) {
        return Collections.max(List.of(sealed.getPermittedSubclasses()), Comparator.comparingInt(kind -> {
            List<RecordComponent> components = SHAPES.get(kind).components();
            if (components.isEmpty()) {
                return 0;
            }
            Object first = avro.get(
                    avro.getSchema().getField(components.get(0).getName()).pos());
            return first == null || List.of().equals(first) ? -1 : 1;
        }));
    }

    private static @Nullable Object fromField(@Nullable Object value, Type type) {
        if (value instanceof IndexedRecord avro) {
            return read(avro, (Class<?>) type, Map.of());
        }
        if (value instanceof List<?> items && type instanceof ParameterizedType list) {
            Type itemType = list.getActualTypeArguments()[0];
            return items.stream().map(item -> fromField(item, itemType)).toList();
        }
        if (value instanceof List<?> items) {
            return type == int[].class
                    ? items.stream().mapToInt(Integer.class::cast).toArray()
                    : items.stream().mapToDouble(Double.class::cast).toArray();
        }
        if (value instanceof Map<?, ?> map) {
            return Collections.unmodifiableSortedMap(new TreeMap<>(map));
        }
        if (value instanceof String name && type instanceof Class<?> choices && choices.isEnum()) {
            return Stream.of(choices.getEnumConstants())
                    .filter(constant -> ((Enum<?>) constant).name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(name + " is no " + choices.getSimpleName()));
        }
        return value;
    }
}
