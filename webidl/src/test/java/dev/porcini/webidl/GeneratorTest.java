package dev.porcini.webidl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the generated code does is tested from JavaScript, in {@code jit-test}. */
class GeneratorTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            enum E { "a" }                              | t.idl:1:15: expected ';', found the end of the file
            enum E { a };                               | t.idl:1:10: expected a string, found 'a'
            /* x */ interfaces I {};                    | t.idl:1:9: expected a definition, found 'interfaces'
            partial enum E {};                          | t.idl:1:9: expected 'namespace' or 'interface', found 'enum'
            namespace N { any f(any a any b); };        | t.idl:1:27: expected ',', found 'any'
            partial namespace N {};                     | the partial N has no original before it
            enum E {}; typedef any E;                   | E is defined twice
            dictionary D : Missing {};                  | D inherits from the unknown Missing
            namespace N { any f(Missing m); };          | the type Missing cannot be an input
            namespace N { any f((any or object) u); };  | the union (any or object) cannot be an input
            namespace N { any f(unsigned long n); };    | N.f(): argument 1 needs [EnforceRange]
            namespace N { any f(any a); any f(); };     | each overload of f but the last must start with an interface
            namespace N {}; [LegacyNamespace=N] interface I {}; | I needs exactly one constructor
            """)
    void refusesWhatItCannotWrite(String idl, String message) {
        IdlException error = assertThrows(
                IdlException.class, () -> Generator.generate(new Schema(Parser.parse("t.idl", idl)), "p", List.of()));
        assertEquals(message, error.getMessage());
    }

    @Test
    void rewritesOnlyWhatChanged(@TempDir Path root) throws IOException {
        String[] arguments = {root.toString(), "p"};
        Generator.main(arguments);
        Path unchanged = Files.setLastModifiedTime(root.resolve("p/types/ValueType.java"), FileTime.fromMillis(1_000));
        Path edited = root.resolve("p/WebAssemblyBindings.java");
        String original = Files.readString(edited);
        Files.writeString(edited, "edited");
        Path stale = Files.writeString(root.resolve("p/Stale.java"), "");

        Generator.main(arguments);

        assertEquals(FileTime.fromMillis(1_000), Files.getLastModifiedTime(unchanged));
        assertEquals(original, Files.readString(edited));
        assertFalse(Files.exists(stale));
    }
}
