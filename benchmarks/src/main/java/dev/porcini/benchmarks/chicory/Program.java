package dev.porcini.benchmarks.chicory;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.benchmarks.Project;
import dev.porcini.benchmarks.Workloads;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Real modules from the workloads' packages, each with a driver that stands in for its JavaScript glue. */
public enum Program {
    /** Rust. It compresses text at the highest quality, and decompresses it. */
    BROTLI("brotli-wasm/pkg.web/brotli_wasm_bg.wasm") {
        @Override
        Supplier<String> start(Guest.Factory module) {
            Guest guest = module.instantiate(Map.of("__wbindgen_is_undefined", (_, _) -> 1));
            byte[] text = new Random(1)
                    .ints(4_000, 0, 500)
                    .mapToObj(word -> Integer.toString(word * word * word, Character.MAX_RADIX))
                    .collect(Collectors.joining(" "))
                    .getBytes(UTF_8);
            int results = guest.call("__wbindgen_add_to_stack_pointer", -16);
            return () -> {
                int noOptions = 0;
                guest.call("compress", results, give(guest, text), text.length, noOptions);
                byte[] packed = take(guest, results);
                guest.call("decompress", results, give(guest, packed), packed.length);
                require(Arrays.equals(text, take(guest, results)), "the text changed");
                return packed.length + " bytes, hash " + Arrays.hashCode(packed);
            };
        }

        private static int give(Guest guest, byte[] bytes) {
            int address = guest.call("__wbindgen_malloc", bytes.length);
            guest.write(address, bytes);
            return address;
        }

        private static byte[] take(Guest guest, int results) {
            require(guest.readInt(results + 12) == 0, "brotli gave an error");
            int address = guest.readInt(results);
            byte[] bytes = guest.read(address, guest.readInt(results + 4));
            guest.call("__wbindgen_free", address, bytes.length);
            return bytes;
        }
    },

    /** An interpreter in C. It runs calls, a sort and string operations. */
    LUA("wasmoon/dist/glue.wasm") {
        @Override
        Supplier<String> start(Guest.Factory module) {
            Guest guest = instantiateEmscripten(module);
            guest.call(CONSTRUCTORS);
            int script = guest.newString("""
                    local function paths(x, y) return (x == 0 or y == 0) and 1 or paths(x - 1, y) + paths(x, y - 1) end
                    local words = {}
                    for i = 1, 10000 do words[i] = string.format('%x', (i * 7919) % 10007) end
                    table.sort(words)
                    local _, pairs = table.concat(words, ' '):gsub('(%x)%1', '')
                    return paths(9, 9) .. ' ' .. words[5000] .. ' ' .. pairs""");
            return () -> {
                int state = guest.call("luaL_newstate");
                guest.call("luaL_openlibs", state);
                boolean ran = guest.call("luaL_loadstring", state, script) == 0
                        && guest.call("lua_pcallk", state, 0, 1, 0, 0, 0) == 0;
                String top = guest.readString(guest.call("lua_tolstring", state, -1, 0));
                require(ran, top);
                guest.call("lua_close", state);
                return top;
            };
        }
    },

    /** A database in C, in the package's one build whose exports have names. It fills, indexes and queries a table. */
    SQLITE("sql.js/dist/sql-wasm-debug.wasm") {
        private static final int ROW = 100;

        @Override
        Supplier<String> start(Guest.Factory module) {
            Guest guest = instantiateEmscripten(module);
            guest.call(
                    "__set_stack_limits",
                    guest.call("emscripten_stack_get_base"),
                    guest.call("emscripten_stack_get_end"));
            guest.call(CONSTRUCTORS);
            int name = guest.newString(":memory:");
            int out = guest.call("malloc", Integer.BYTES);
            int filling = guest.newString("""
                    create table sale(id integer primary key, price, shop);
                    with recursive n(i) as (values (1) union all select i + 1 from n where i < 10000)
                      insert into sale select i, (i * 7919) % 2003, 'shop ' || (i % 1009) from n;
                    create index by_price on sale(price)""");
            int query = guest.newString("""
                    select a.shop || ': ' || sum(b.price) from sale a join sale b on a.id = b.price
                    group by a.shop order by sum(b.price) desc, 1 limit 3""");
            return () -> {
                require(guest.call("sqlite3_open", name, out) == 0, "the database does not open");
                int database = guest.readInt(out);
                if (guest.call("sqlite3_exec", database, filling, 0, 0, 0) != 0
                        || guest.call("sqlite3_prepare_v2", database, query, -1, out, 0) != 0) {
                    throw new IllegalStateException(guest.readString(guest.call("sqlite3_errmsg", database)));
                }
                int statement = guest.readInt(out);
                List<String> rows = new ArrayList<>();
                while (guest.call("sqlite3_step", statement) == ROW) {
                    rows.add(guest.readString(guest.call("sqlite3_column_text", statement, 0)));
                }
                require(guest.call("sqlite3_finalize", statement) == 0, "the query failed");
                guest.call("sqlite3_close_v2", database);
                return rows.toString();
            };
        }
    };

    private static final String CONSTRUCTORS = "__wasm_call_ctors";

    private final String file;

    Program(String file) {
        this.file = file;
    }

    byte[] bytes() throws IOException, InterruptedException {
        return Files.readAllBytes(
                Workloads.install(Project.ROOT).folder().resolve("node_modules").resolve(file));
    }

    /** Makes an instance, and returns the job, which gives the same result each time. */
    abstract Supplier<String> start(Guest.Factory module);

    private static Guest instantiateEmscripten(Guest.Factory module) {
        Guest.Import notSupported = (_, _) -> 58;
        Guest.Import stoppedClock = (_, _) -> 0;
        Guest guest = module.instantiate(Map.of(
                "environ_sizes_get", notSupported,
                "emscripten_date_now", stoppedClock,
                "emscripten_get_now", stoppedClock,
                "_emscripten_get_now_is_monotonic", (_, _) -> 1,
                "invoke_vii", Program::callProtected));
        guest.call("emscripten_stack_init");
        return guest;
    }

    /** How C code calls where a {@code longjmp} may come back, which in these jobs none does. */
    private static int callProtected(Guest caller, int[] arguments) {
        caller.callInTable(arguments[0], arguments[1], arguments[2]);
        return 0;
    }

    private static void require(boolean condition, String failure) {
        if (!condition) {
            throw new IllegalStateException(failure);
        }
    }
}
