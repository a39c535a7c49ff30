package dev.porcini.benchmarks.chicory;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;

/** An instance on either engine, for drivers whose time goes on the code inside it. All their values are {@code i32}. */
interface Guest extends AutoCloseable {
    /** Makes instances of one compiled module. */
    interface Factory {
        /** Imports go by their second names. Calling one that is not among them throws. */
        Guest instantiate(Map<String, Import> imports);
    }

    /** A function of the host. Its result is converted to the type that the module asks for. */
    interface Import {
        int call(Guest caller, int[] arguments);

        static Import find(Map<String, Import> imports, String name) {
            return imports.getOrDefault(name, (_, _) -> {
                throw new IllegalStateException("the module called the import " + name);
            });
        }
    }

    /** Calls an export, and returns its result or 0. */
    int call(String name, int... arguments);

    void callInTable(int index, int... arguments);

    byte[] read(int address, int length);

    void write(int address, byte[] bytes);

    @Override
    void close();

    default int readInt(int address) {
        return ByteBuffer.wrap(read(address, 4)).order(ByteOrder.LITTLE_ENDIAN).getInt();
    }

    default String readString(int address) {
        int length = 0;
        while (read(address + length, 1)[0] != 0) {
            length++;
        }
        return new String(read(address, length), UTF_8);
    }

    /** Copies text to a C string from the export {@code malloc}. */
    default int newString(String text) {
        byte[] bytes = (text + "\0").getBytes(UTF_8);
        int address = call("malloc", bytes.length);
        write(address, bytes);
        return address;
    }
}
