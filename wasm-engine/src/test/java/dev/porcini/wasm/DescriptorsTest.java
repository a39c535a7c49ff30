package dev.porcini.wasm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Custom descriptors and exact types, as a Java host sees them. */
class DescriptorsTest {
    private static final WasmModule MODULE =
            WasmEngine.builder().allocation(1_000).build().compile(WasmEngine.parse("""
            (rec
              (type $shape (sub (descriptor $class) (struct (field i32))))
              (type $class (sub (describes $shape) (struct)))
              (type $square (sub $shape (descriptor $square.class) (struct (field i32))))
              (type $square.class (sub $class (describes $square) (struct))))
            (type $plain (struct (field i32)))
            (type $linked (struct (field i32) (field anyref)))
            (global (export "exact") (mut (ref null (exact $shape))) (ref.null none))
            (global (export "shape") (ref null $shape) (struct.new_default_desc $shape (struct.new $class)))
            (global (export "square") anyref (struct.new_default_desc $square (struct.new $square.class)))
            (global (export "plain") anyref (struct.new_default $plain))
            (global (export "linked") anyref (struct.new_default $linked))
            (func (export "run") (drop (struct.new_desc $shape (i32.const 1) (ref.get_desc $shape (global.get $known)))))
            (global $known (ref (exact $shape)) (struct.new_default_desc $shape (struct.new $class)))
            """));

    @Test
    void anExactTypeIsAnotherTypeAndTakesNoSubtype() {
        assertTrue(heapOf("exact").isExact());
        assertFalse(heapOf("shape").isExact());
        assertEquals(ValueType.Abstract.STRUCT, heapOf("exact").kind());
        assertEquals(heapOf("exact"), heapOf("exact"));
        assertNotEquals(heapOf("exact"), heapOf("shape"));
        try (WasmInstance instance = MODULE.instantiate()) {
            Object shape = instance.global("shape");
            Object square = instance.global("square");
            instance.setGlobal("exact", shape);
            assertThrows(IllegalArgumentException.class, () -> instance.setGlobal("exact", square));
            assertEquals(shape, instance.global("exact"));
        }
    }

    private static ValueType.Defined heapOf(String global) {
        WasmType.Global type = (WasmType.Global) MODULE.exportTypes().get(global);
        return (ValueType.Defined) ((ValueType.Reference) type.value()).heap();
    }

    @Test
    void aDescriptorTakesTheRoomOfOneField() {
        try (WasmInstance instance = MODULE.instantiate()) {
            // The one reference that every struct has is to its object in JavaScript.
            assertEquals(List.of("Object", "int"), fieldsOf(instance, "plain"));
            assertEquals(fieldsOf(instance, "linked"), fieldsOf(instance, "shape"));
            assertEquals(fieldsOf(instance, "linked"), fieldsOf(instance, "square"));
        }
    }

    @Test
    void theBudgetCountsItAsAReference() {
        try (WasmInstance instance = MODULE.instantiate()) {
            long before = instance.budget().allocation();
            instance.bind(Runnable.class).run();
            assertEquals(16 + 4 + 4, before - instance.budget().allocation());
        }
    }

    private static List<String> fieldsOf(WasmInstance instance, String global) {
        List<String> types = new ArrayList<>();
        for (Class<?> owner = instance.global(global).getClass(); owner != null; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    types.add(field.getType().getSimpleName());
                }
            }
        }
        return types.stream().sorted().toList();
    }
}
