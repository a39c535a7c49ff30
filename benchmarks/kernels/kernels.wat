;; One small program for each mechanism. Each export takes a count and returns a checksum.
(module
  (import "host" "add" (func $hostAdd (param i32 i32) (result i32)))
  (memory 100)

  (func (export "add") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1)))

  (func (export "importCalls") (param $n i32) (result i32) (local $sum i32)
    (loop $next
      (local.set $sum (call $hostAdd (local.get $sum) (local.get $n)))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (local.get $sum))

  (func $fib (export "recursion") (param $n i32) (result i32)
    (if (result i32) (i32.lt_s (local.get $n) (i32.const 2))
      (then (local.get $n))
      (else (i32.add (call $fib (i32.sub (local.get $n) (i32.const 1)))
                     (call $fib (i32.sub (local.get $n) (i32.const 2)))))))

  (type $step (func (param i32) (result i32)))
  (table funcref (elem $double $increment $invert $rotate))
  (func $double (type $step) (i32.mul (local.get 0) (i32.const 3)))
  (func $increment (type $step) (i32.add (local.get 0) (i32.const 1)))
  (func $invert (type $step) (i32.xor (local.get 0) (i32.const -1)))
  (func $rotate (type $step) (i32.rotl (local.get 0) (i32.const 5)))
  (func (export "indirectCalls") (param $n i32) (result i32) (local $sum i32)
    (loop $next
      (local.set $sum (call_indirect (type $step) (local.get $sum) (i32.and (local.get $n) (i32.const 3))))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (local.get $sum))

  (func $even (export "tailCalls") (param $n i32) (result i32)
    (if (result i32) (local.get $n)
      (then (return_call $odd (i32.sub (local.get $n) (i32.const 1)))) (else (i32.const 1))))
  (func $odd (param $n i32) (result i32)
    (if (result i32) (local.get $n)
      (then (return_call $even (i32.sub (local.get $n) (i32.const 1)))) (else (i32.const 0))))

  (tag $failure (param i32))
  (func $fail (param $value i32) (param $depth i32)
    (if (local.get $depth) (then (call $fail (local.get $value) (i32.sub (local.get $depth) (i32.const 1)))))
    (throw $failure (local.get $value)))
  (func (export "exceptions") (param $n i32) (result i32) (local $sum i32)
    (loop $next
      (block $caught (result i32)
        (try_table (catch $failure $caught) (call $fail (local.get $n) (i32.const 4)))
        (unreachable))
      (local.set $sum (i32.add (local.get $sum)))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (local.get $sum))

  (type $tree (sub (struct)))
  (type $leaf (sub final $tree (struct (field $value i32))))
  (type $fork (sub final $tree (struct (field $left (ref $tree)) (field $right (ref $tree)))))
  (func $grow (param $depth i32) (result (ref $tree))
    (if (result (ref $tree)) (local.get $depth)
      (then (struct.new $fork (call $grow (i32.sub (local.get $depth) (i32.const 1)))
                              (call $grow (i32.sub (local.get $depth) (i32.const 1)))))
      (else (struct.new $leaf (i32.const 1)))))
  (func $count (param $tree (ref $tree)) (result i32) (local $fork (ref $fork))
    (block $isLeaf (result (ref $leaf))
      (local.set $fork (ref.cast (ref $fork) (br_on_cast $isLeaf (ref $tree) (ref $leaf) (local.get $tree))))
      (return (i32.add (call $count (struct.get $fork $left (local.get $fork)))
                       (call $count (struct.get $fork $right (local.get $fork))))))
    (struct.get $leaf $value))
  (func (export "allocationAndCasts") (param $n i32) (result i32) (local $sum i32)
    (loop $next
      (local.set $sum (i32.add (local.get $sum) (call $count (call $grow (i32.const 12)))))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (local.get $sum))

  (func (export "scalarLoop") (param $n i32) (result i32) (local $at i32)
    (loop $next
      (local.set $at (i32.const 0))
      (loop $word
        (i32.store (local.get $at)
          (i32.add (i32.mul (i32.load (local.get $at)) (i32.const 3))
                   (i32.xor (i32.load offset=65536 (local.get $at)) (local.get $n))))
        (br_if $word (i32.ne (local.tee $at (i32.add (local.get $at) (i32.const 4))) (i32.const 16384))))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (i32.load (i32.const 0))
    (memory.fill (i32.const 0) (i32.const 0) (i32.const 16384)))

  (func (export "vectorLoop") (param $n i32) (result i32) (local $at i32) (local $sum v128)
    (loop $next
      (local.set $at (i32.const 0))
      (loop $vector
        (local.set $sum
          (i32x4.add (local.get $sum)
            (i32x4.dot_i16x8_s
              (i16x8.mul (i16x8.add_sat_s (v128.load (local.get $at)) (i16x8.splat (local.get $n))) (local.get $sum))
              (i16x8.max_s (v128.load offset=65536 (local.get $at)) (v128.const i16x8 1 2 3 4 5 6 7 8)))))
        (local.set $sum (i32x4.add (local.get $sum) (i32x4.splat (local.get $at))))
        (br_if $vector (i32.ne (local.tee $at (i32.add (local.get $at) (i32.const 16))) (i32.const 16384))))
      (br_if $next (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (i32x4.extract_lane 1 (local.get $sum))))
