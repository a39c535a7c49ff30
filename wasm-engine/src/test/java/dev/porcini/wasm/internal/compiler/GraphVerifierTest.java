package dev.porcini.wasm.internal.compiler;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.compiler.ir.AccessForm;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.MemoryRange;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.compiler.lowering.FunctionTranslator;
import dev.porcini.wasm.internal.compiler.lowering.ModuleEnvironment;
import dev.porcini.wasm.internal.compiler.lowering.VectorForm;
import dev.porcini.wasm.internal.compiler.passes.Passes;
import dev.porcini.wasm.internal.compiler.verify.GraphVerifier;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test damages a graph that the verifier accepts, in the way that a fault of the compiler would. */
class GraphVerifierTest {
    private static final String CALLS = "(call $other) (block (try_table (catch_all 0) (call $other)))";
    private static final String LOAD = "(drop (i32.load (local.get 0)))";
    private static final String LAST_LOAD = "(global.set 0 (i32.load (local.get 0)))";

    @Test
    void itIsOnInTheTests() {
        assertTrue(Boolean.getBoolean(Passes.VERIFY));
    }

    @Test
    void aCallBeforeATryMustNotHaveItsHandler() {
        assertRefused("should have no handler", CALLS, graph -> {
            List<Block> calling = blocksWithCalls(graph);
            calling.getFirst().handler = calling.getLast().handler;
        });
    }

    @Test
    void aCallInATryMustHaveItsHandler() {
        assertRefused("has no handler", CALLS, graph -> blocksWithCalls(graph).getLast().handler = null);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                LAST_LOAD,
                "(drop (i32.load8_u offset=2 (local.get 0)))" + LAST_LOAD,
                "(drop (i32.load (local.get 1)))" + LAST_LOAD,
                "(drop (i32.load 1 (local.get 0)))" + LAST_LOAD,
                LOAD + "(local.set 0 (local.get 1))" + LAST_LOAD,
                "(if (local.get 1) (then " + LOAD + "))" + LAST_LOAD,
                LOAD + "(loop " + LAST_LOAD + "(br_if 0 (local.tee 0 (local.get 1))))",
                "(block (try_table (catch_all 0) (call $other) " + LOAD + "))" + LAST_LOAD,
                LOAD + "(global.set 0 (i32.load (i32.add (local.get 0) (i32.const 1))))",
                LOAD + "(global.set 0 (i32.load8_u (i32.sub (local.get 0) (i32.const 1))))",
                "(drop (i64.load (i32.add (local.get 0) (i32.const 4))))" + LAST_LOAD,
                "(drop (i32.load (local.get 1))) (if (local.get 1) (then (local.set 0 (local.get 1))))" + LAST_LOAD,
                "(local.set 0 (i32.const 0)) (loop " + LAST_LOAD
                        + "(br_if 0 (local.tee 0 (i32.add (local.get 0) (i32.const 1)))))",
                "(global.set 0 (i32.load offset=65278 (i32.and (local.get 0) (i32.const 255))))",
                "(global.set 0 (i32.load (i32.shl (i32.and (local.get 0) (i32.const 3)) (i32.const 31))))",
                "(global.set 0 (i32.load (i32.const 65533)))"
            })
    void anAccessThatNeedsItsCheckMustNotLoseIt(String body) {
        assertRefused("no check covers", body, graph -> {
            for (Block block : graph.blocks) {
                for (int i = 0; i < block.statements.size(); i++) {
                    Statement statement = block.statements.get(i);
                    if (statement.value.form == Expr.Form.MEMBER
                            && statement.value.member().isField()) {
                        block.replace(i, statement.with(null, withoutChecks(statement.value), null));
                    }
                }
            }
        });
    }

    private static Expr withoutChecks(Expr expr) {
        if (expr.form == Expr.Form.CHECKED) {
            MemoryRange range = expr.range();
            return Expr.unchecked(range, expr.operands[0].operands[0]);
        }
        if (expr.form == Expr.Form.ACCESS) {
            return Expr.access(
                    new Unchecked(expr.accessForm().width()), expr.kind, expr.constant, 1, expr.offset, expr.operands);
        }
        Expr result = expr;
        for (int i = 0; i < expr.operands.length; i++) {
            result = result.withOperand(i, withoutChecks(expr.operands[i]));
        }
        return result;
    }

    private record Unchecked(int width) implements AccessForm {
        @Override
        public boolean loadsChar() {
            return false;
        }

        @Override
        public boolean isChecked() {
            return false;
        }

        @Override
        public void write(Expr access, Code code) {
            throw new AssertionError("the verifier comes first");
        }
    }

    private static List<Block> blocksWithCalls(Graph graph) {
        return graph.blocks.stream()
                .filter(block -> block.statements.stream().anyMatch(each -> (each.effects() & Expr.CALLS) != 0))
                .toList();
    }

    private static void assertRefused(String reason, String body, Consumer<Graph> damage) {
        ValidModule module = new Engine(EngineOptions.DEFAULT)
                .validate(TextModule.toBinary(
                        "(module (memory 1) (memory 1) (global (mut i32) (i32.const 0)) (func (param i32 i32) %s) (func $other (loop)))"
                                .formatted(body)));
        ModuleEnvironment environment = ModuleEnvironment.forStoredCode(
                module, RawAccess.portable(), EngineOptions.DEFAULT.newInstrumentation(module));
        FunctionClasses function = new FunctionClasses(environment, new Version(Version.Form.BASELINE, 0), null, null);
        Graph graph = FunctionTranslator.translate(environment, function, Integer.MAX_VALUE, VectorForm.HALVES);
        GraphVerifier.verify(graph, module, 0);
        damage.accept(graph);
        AssertionError refusal = assertThrows(AssertionError.class, () -> GraphVerifier.verify(graph, module, 0));
        assertTrue(refusal.getMessage().contains(reason), refusal.getMessage());
    }
}
