package dev.porcini.wasm.internal.compiler.ir;

import dev.porcini.wasm.internal.runtime.WasmException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The blocks and variables of one function. The first block is its entry, and the order is the source's. */
public final class Graph {
    public final List<Block> blocks = new ArrayList<>();
    public final List<Variable> variables = new ArrayList<>();

    /** The first variables, in the order of the method's slots. In a Wasm function the first is the instance. */
    public final List<Variable> parameters = new ArrayList<>();

    public final String resultDescriptor;

    /** In a version that finishes another's call, the block that takes over the locals and then jumps into a loop. */
    public @Nullable Block takeover;

    /** Whether some blocks have the code of other functions. */
    public boolean hasInlinedCode;

    public final HeapBudget budget;

    private @Nullable Variable caught;

    public Graph(String resultDescriptor) {
        this(resultDescriptor, HeapBudget.unlimited());
    }

    public Graph(String resultDescriptor, HeapBudget budget) {
        this.resultDescriptor = resultDescriptor;
        this.budget = budget;
    }

    public Variable newVariable(String descriptor) {
        budget.charge(HeapBudget.VARIABLE);
        Variable variable = new Variable(variables.size(), descriptor);
        variables.add(variable);
        return variable;
    }

    /** Gives the place of a variable that no code uses any more to a new one. */
    public Variable replaceVariable(Variable unused, String descriptor) {
        Variable variable = new Variable(unused.id, descriptor);
        variables.set(unused.id, variable);
        return variable;
    }

    /** Parameters must be added before any other variable. */
    public Variable addParameter(String descriptor) {
        Variable variable = newVariable(descriptor);
        parameters.add(variable);
        return variable;
    }

    /** The variable in which a handler finds its exception. */
    public Variable caught() {
        if (caught == null) {
            caught = newVariable(WasmException.class.descriptorString());
        }
        return caught;
    }

    public Block place(Block block) {
        block.index = blocks.size();
        blocks.add(block);
        return block;
    }

    /** The method's descriptor, without the first {@code receivers} parameters. */
    public String descriptor(int receivers) {
        StringBuilder descriptor = new StringBuilder("(");
        for (int i = receivers; i < parameters.size(); i++) {
            descriptor.append(parameters.get(i).descriptor);
        }
        return descriptor.append(')').append(resultDescriptor).toString();
    }

    /** An estimate of the size in bytes as one method. */
    public long size() {
        long size = 2L * (variables.size() - parameters.size());
        for (Block block : blocks) {
            size += block.size;
        }
        return size;
    }
}
