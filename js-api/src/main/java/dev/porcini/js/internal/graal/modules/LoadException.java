package dev.porcini.js.internal.graal.modules;

import java.io.IOException;

/** Why a specifier gives no module. The message has the cause alone, for the caller to put beside the specifier. */
final class LoadException extends IOException {
    private static final long serialVersionUID = 1L;

    /** Node's error codes, which packages test for. */
    enum Code {
        ERR_MODULE_NOT_FOUND,
        ERR_INVALID_MODULE_SPECIFIER,
        ERR_INVALID_PACKAGE_CONFIG,
        ERR_INVALID_PACKAGE_TARGET,
        ERR_PACKAGE_PATH_NOT_EXPORTED,
        ERR_PACKAGE_IMPORT_NOT_DEFINED,
        ERR_UNKNOWN_BUILTIN_MODULE,
        ERR_IMPORT_ATTRIBUTE_MISSING,
        ERR_IMPORT_ATTRIBUTE_UNSUPPORTED,
        ERR_IMPORT_ATTRIBUTE_TYPE_INCOMPATIBLE,
        ERR_REQUIRE_ASYNC_MODULE,
        ERR_REQUIRE_CYCLE_MODULE,
        ERR_DLOPEN_FAILED,
        /** Node has no code for this. */
        ERR_INVALID_JSON
    }

    private final Code code;

    LoadException(Code code, String message) {
        super(message);
        this.code = code;
    }

    /** A file that cannot be read counts as one that is not there. */
    static Code codeOf(IOException failure) {
        return failure instanceof LoadException known ? known.code : Code.ERR_MODULE_NOT_FOUND;
    }
}
