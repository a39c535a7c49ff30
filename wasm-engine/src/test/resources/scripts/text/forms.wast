;; Abbreviations and identifiers of the text format.

(module
  (type $"a type" (func (param i32) (result i32)))
  (memory (data "\u{e9}" "\t\"\\"))
  (data $second "x")
  (table $t funcref (elem $"größe"))
  (elem $later func $"größe")
  (func $"größe" (type $"a type") (local $named i32)
    (local.set $named (i32.const 2))
    (i32.mul (local.get 0) (local.get $named)))

  ;; A label can hide another, and an if's condition is outside the if's label.
  (func (export "labels") (result i32)
    (block $l (result i32)
      (drop (block $l (result i32) (br $l (i32.const 1))))
      (if $l (result i32) (br_if $l (i32.const 2) (i32.const 1)) (then (i32.const 3)) (else (i32.const 4)))))

  ;; The inline segments have index 0.
  (func (export "segments") (result i64 i32)
    (memory.init $second (i32.const 5) (i32.const 0) (i32.const 1))
    (table.init $t $later (i32.const 0) (i32.const 0) (i32.const 1))
    (i64.load (i32.const 0))
    (call_indirect $t (param i32) (result i32) (i32.const 4) (i32.const 0)))

  ;; The first lies just above the middle of two floats. Rounded to a double first, it would fall on it and go down.
  (func (export "floats") (result f32 f32 f64 f64)
    (f32.const 1.000_000_059_604_644_775_390_626) (f32.const 0x1.000001p0) (f64.const 0x0.8p-1073) (f64.const -0x0p+99)))

(assert_return (invoke "labels") (i32.const 2))
(assert_return (invoke "segments") (i64.const 0x78_5c_22_09_a9_c3) (i32.const 8))
(assert_return (invoke "floats") (f32.const 0x1.000002p0) (f32.const 1) (f64.const 0x1p-1074) (f64.const -0))

(assert_malformed (module quote "(func (drop (get_local 0)))") "unknown operator get_local")
(assert_malformed (module quote "(memory 1) (data 0 (i32.const 0))") "unexpected token")
(assert_malformed (module quote "(func (i32.add i32.const 1))") "unexpected token")
(assert_malformed (module quote "(func block (nop))") "unexpected token")
(assert_malformed (module quote "(func (block end))") "unexpected token")
(assert_malformed (module quote "(data \"\\u{d800}\")") "illegal escape")
