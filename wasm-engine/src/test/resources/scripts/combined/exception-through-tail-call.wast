;; A tail call leaves its function, so the function's handlers no longer apply, and the caller's do.

(module $thrower
  (tag $depth (export "depth") (param i32 v128))
  (type $step (func (param i32) (result i32)))
  (table (export "table") 1 funcref)
  (func (export "descend") (type $step)
    (if (i32.eqz (local.get 0)) (then (throw $depth (i32.const 42) (v128.const i32x4 1 2 3 4))))
    (block $wrong
      (try_table (catch_all $wrong)
        (return_call_indirect (type $step) (i32.sub (local.get 0) (i32.const 1)) (i32.const 0))))
    (i32.const -1)))
(register "thrower")

(module
  (import "thrower" "depth" (tag $depth (param i32 v128)))
  (import "thrower" "descend" (func $descend (param i32) (result i32)))
  (import "thrower" "table" (table 1 funcref))
  (elem (i32.const 0) $bounce)
  (func $bounce (export "bounce") (param i32) (result i32)
    (try (result i32) (do (return_call $descend (local.get 0))) (catch_all (i32.const -2))))

  (func $catch (export "catch") (param i32) (result i32)
    (i32.add (i32x4.extract_lane 3
      (block $caught (result i32 v128)
        (try_table (catch $depth $caught) (return (call $bounce (local.get 0))))
        (unreachable)))))

  ;; A handler can itself end in a tail call.
  (func $retry (export "retry") (param i32) (result i32)
    (try (result i32)
      (do (if (result i32) (local.get 0) (then (call $descend (i32.const 1))) (else (return_call $catch (i32.const 2)))))
      (catch_all (return_call $retry (i32.sub (local.get 0) (i32.const 1))))))

  ;; A call of itself leaves the handler too.
  (func $self (export "self") (param i32) (result i32)
    (if (i32.eqz (local.get 0)) (then (drop (call $descend (i32.const 0)))))
    (block $wrong (try_table (catch_all $wrong) (return_call $self (i32.const 0))))
    (i32.const -3)))

(assert_exception (invoke "bounce" (i32.const 3)))
(assert_return (invoke "catch" (i32.const 0)) (i32.const 46))
(assert_return (invoke "catch" (i32.const 200000)) (i32.const 46))
(assert_return (invoke "retry" (i32.const 2000)) (i32.const 46))
(assert_exception (invoke "self" (i32.const 1)))
