package dev.porcini.wasm.internal.wasi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The arguments or the environment, as strings that end in a zero byte. */
final class StringTable {
    private final List<byte[]> strings = new ArrayList<>();
    private final int byteSize;

    StringTable(List<String> texts) {
        int total = 0;
        for (String text : texts) {
            byte[] bytes = (text + '\0').getBytes(UTF_8);
            strings.add(bytes);
            total = Math.addExact(total, bytes.length);
        }
        byteSize = total;
    }

    void writeSizes(Arguments arguments) throws IOException {
        ByteBuffer count = arguments.pointer(Integer.BYTES);
        arguments.pointer(Integer.BYTES).putInt(byteSize);
        count.putInt(strings.size());
    }

    void write(Arguments arguments) throws IOException {
        ByteBuffer pointers = arguments.pointer(strings.size() * Integer.BYTES);
        int address = arguments.i32();
        ByteBuffer bytes = arguments.view(address, byteSize);
        for (byte[] string : strings) {
            pointers.putInt(address + bytes.position());
            bytes.put(string);
        }
    }
}
