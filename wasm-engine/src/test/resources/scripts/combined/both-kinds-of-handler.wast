;; try_table and the legacy try catch each other's exceptions, and every instance has tags of its own.

(module definition $tagged
  (tag $t (export "tag") (param i32))
  (func (export "throw") (param i32) (throw $t (local.get 0))))
(module instance $one $tagged)
(module instance $two $tagged)
(register "one" $one)
(register "two" $two)

(module
  (import "one" "tag" (tag $one (param i32)))
  (import "one" "throw" (func $throw-one (param i32)))
  (import "two" "throw" (func $throw-two (param i32)))
  (type $holder (struct (field exnref)))
  (memory 1)

  (func (export "relay") (param i32) (result i32)
    (try (result i32)
      (do
        (struct.new $holder
          (block $caught (result exnref)
            (try_table (catch_all_ref $caught)
              (try
                (do (if (local.get 0) (then (call $throw-two (i32.const 2))) (else (call $throw-one (i32.const 1)))))
                (catch_all (rethrow 0))))
            (unreachable)))
        (throw_ref (struct.get $holder 0)))
      (catch $one)
      (catch_all (i32.const -1))))

  (func (export "delegate-to-table") (result i32)
    (try_table $table (catch $one 0)
      (try (do (try (do (call $throw-one (i32.const 3))) (delegate $table))) (catch_all)))
    (i32.const 0))

  (func (export "traps") (param i32)
    (try (do (try_table (catch_all 0) (drop (i32.div_u (i32.const 1) (i32.load (local.get 0)))))) (catch_all))))

(assert_return (invoke "relay" (i32.const 0)) (i32.const 1))
(assert_return (invoke "relay" (i32.const 1)) (i32.const -1))
(assert_return (invoke "delegate-to-table") (i32.const 3))
(assert_trap (invoke "traps" (i32.const 0)) "integer divide by zero")
(assert_trap (invoke "traps" (i32.const 65536)) "out of bounds memory access")
