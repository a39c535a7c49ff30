package dev.porcini.wasm.internal.compiler.ir;

/**
 * One kind of load or store in the first memory, with a 32-bit address. These are most of any program's bytecode, so each is
 * a single node in the graph, and its instructions exist only while they are written.
 */
public interface AccessForm {
    /** Takes an access's instructions. */
    interface Code {
        void instruction(int opcode);

        void constant(long value);

        void member(Member member);

        /** Pushes the instance. */
        void instance();

        void operand(Expr operand);

        /** Makes a stack trace show the next instruction as the one at an offset in the module. */
        void position(int offset);
    }

    int width();

    /** Whether it loads 16 bits and extends them with zeros. */
    boolean loadsChar();

    /** Whether the access checks its range, between its address and the value that it stores. */
    boolean isChecked();

    void write(Expr access, Code code);
}
