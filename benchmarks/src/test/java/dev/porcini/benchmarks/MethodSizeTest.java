package dev.porcini.benchmarks;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import java.io.IOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.MethodModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** HotSpot leaves a method over 8,000 bytes interpreted, so no function of a real module may become one. */
class MethodSizeTest {
    private static final Pattern MODULE_IN_BASE64 = Pattern.compile("\"(AGFzbQ[A-Za-z0-9+/=]++)\"");

    @TestFactory
    List<DynamicTest> noMethodIsTooLargeToCompile() throws IOException, InterruptedException {
        Workloads workloads = Prerequisites.workloads();
        List<DynamicTest> tests = new ArrayList<>();
        Matcher embedded = MODULE_IN_BASE64.matcher(
                Files.readString(workloads.folder().resolve("node_modules/hash-wasm/dist/index.esm.js")));
        while (embedded.find()) {
            byte[] bytes = Base64.getDecoder().decode(embedded.group(1));
            tests.add(dynamicTest("embedded module " + tests.size(), () -> check(bytes)));
        }
        assertFalse(tests.isEmpty());
        for (Path file : WorkloadModules.in(workloads)) {
            tests.add(dynamicTest(file.getFileName().toString(), () -> check(Files.readAllBytes(file))));
        }
        return tests;
    }

    private static void check(byte[] bytes) {
        CompiledModule compiled = new Engine(EngineOptions.DEFAULT).compile(bytes);
        for (int function = compiled.module().importedFunctions();
                function < compiled.module().functions().size();
                function++) {
            for (byte[] file : compiled.code().classFilesOf(function)) {
                for (MethodModel method : ClassFile.of().parse(file).methods()) {
                    int size = method.findAttribute(Attributes.code())
                            .orElseThrow()
                            .codeLength();
                    assertTrue(size <= 8_000, "function " + function + " has a method of " + size + " bytes");
                }
            }
        }
    }
}
