;; Instantiation prepares the pages under each run of data segments at once. That changes no byte, and no trap.
(module $store
  (memory (export "memory") 1)
  (data (i32.const 100) "k")
  (data (i32.const 5000) "l")
  (func (export "at") (param i32) (result i32) (i32.load8_u (local.get 0))))
(register "store" $store)

;; The bytes between segments stay, and a run that leaves the memory is written as far as it fits.
(module
  (import "store" "memory" (memory 1))
  (data (i32.const 200) "a") (data (i32.const 4000) "b") (data (i32.const 8000) "c") (data (i32.const 12000) "d"))
(assert_trap
  (module
    (import "store" "memory" (memory 1))
    (data (i32.const 54000) "e") (data (i32.const 58000) "f") (data (i32.const 62000) "g") (data (i32.const 65535) "hi")
    (data (i32.const 0) "j"))
  "out of bounds memory access")
(assert_return (invoke $store "at" (i32.const 0)) (i32.const 0))
(assert_return (invoke $store "at" (i32.const 100)) (i32.const 0x6b))
(assert_return (invoke $store "at" (i32.const 5000)) (i32.const 0x6c))
(assert_return (invoke $store "at" (i32.const 12000)) (i32.const 0x64))
(assert_return (invoke $store "at" (i32.const 62000)) (i32.const 0x67))
(assert_return (invoke $store "at" (i32.const 65535)) (i32.const 0))

;; A run ends where the memory changes, and where an address goes back.
(module
  (memory $first 1)
  (memory $second i64 1)
  (data (memory $first) (i32.const 1) "a") (data (memory $first) (i32.const 4000) "b")
  (data (memory $first) (i32.const 8000) "c") (data "passive") (data (memory $first) (i32.const 12000) "d")
  (data (memory $second) (i64.const 12001) "e") (data (memory $first) (i32.const 1) "f")
  (func (export "bytes") (result i32 i32 i32)
    (i32.load8_u $first (i32.const 1)) (i32.load16_u $first (i32.const 12000)) (i32.load16_u $second (i64.const 12000))))
(assert_return (invoke "bytes") (i32.const 0x66) (i32.const 0x64) (i32.const 0x6500))

;; Addresses may wrap around within a run.
(assert_trap
  (module
    (memory i64 1)
    (data (i64.const -1) "a") (data (i64.const 4000) "b") (data (i64.const 8000) "c") (data (i64.const 12000) "d"))
  "out of bounds memory access")
