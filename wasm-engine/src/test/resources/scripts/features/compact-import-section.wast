(module
  (global (export "a") i32 (i32.const 1))
  (global (export "b") i32 (i32.const 20))
  (global (export "c") i32 (i32.const 300))
  (func (export "f") (result i32) (i32.const 4000)))
(register "m")

;; The shared type can come before the items or after them, or each item has its own.
(module
  (import "m" (global i32) (item "a") (item "b"))
  (import "m" (item "c") (item "a") (global i32))
  (import "m" (item "f" (func $f (result i32))) (item "b" (global $b i32)))
  (import "m" (func (result i32)) (item "f"))
  (import "nowhere")
  (import "nowhere" (memory 1))
  (global $own i32 (i32.const 50000))
  (func $all (export "all") (result i32 i32 i32 i32 i32 i32 i32 i32)
    (global.get 0) (global.get 1) (global.get 2) (global.get 3) (global.get $b) (global.get $own) (call $f) (call 1)))

(assert_return (invoke "all")
  (i32.const 1) (i32.const 20) (i32.const 300) (i32.const 1) (i32.const 20) (i32.const 50000)
  (i32.const 4000) (i32.const 4000))
(assert_unlinkable (module (import "m" (global i32) (item "a") (item "f"))) "incompatible import type")
(assert_malformed (module quote "(import \"m\" (global $g i32) (item \"a\"))") "identifier not allowed")
(assert_malformed (module quote "(import \"m\" (global i32) (item \"a\") (global i32))") "unexpected token")
(assert_malformed (module quote "(import \"m\" (item \"a\" (global i32)) (item \"b\"))") "unexpected token")
(assert_malformed (module quote "(import \"m\" (item \"a\"))") "unexpected token")
