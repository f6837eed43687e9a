; Calls `step` on each number from `from` up to `to`. The recursion is only as deep as the count has bits.
(define for (lambda (from to step)
  (if (< from to) (for-by from to 1 step) nil)))
(define for-by (lambda (from to stride step)
  (if (< (+ from stride) to)
    (begin (for-by from to (* stride 2) step) (for-by (+ from stride) to (* stride 2) step))
    (step from))))

; Integers and calls.
(define fibonacci (lambda (n) (if (< n 2) n (+ (fibonacci (- n 1)) (fibonacci (- n 2))))))
(fibonacci 26) ; expect: 121393

; Lists: a merge sort of 0 to 498, from a scrambled order.
(define scrambled (lambda (n) (if (= n 0) nil (cons (% (* n 193) 499) (scrambled (- n 1))))))
(define ascending (lambda (from to) (if (= from to) nil (cons from (ascending (+ from 1) to)))))
(define alternate (lambda (items) (if items (cons (head items) (if (tail items) (alternate (tail (tail items))) nil)) nil)))
(define merge (lambda (a b)
  (if a
    (if b
      (if (< (head a) (head b)) (cons (head a) (merge (tail a) b)) (cons (head b) (merge a (tail b))))
      a)
    b)))
(define sort (lambda (items)
  (if (tail items) (merge (sort (alternate items)) (sort (alternate (tail items)))) items)))
(define sorted (cell 0))
(define count! (lambda (counter) (set! counter nil (+ (get counter nil) 1))))
(for 0 24 (lambda (i) (if (= (sort (scrambled 499)) (ascending 0 499)) (count! sorted) nil)))
sorted ; expect: <cell 24>

; Floats and vectors: a spring, and a point that goes round the unit circle.
(define spring (vector 1.0 0.0 (complex 1.0 0.0)))
(define turn (complex 0.6 0.8))
(for 0 40000 (lambda (i)
  (let speed (- (get spring 1) (* (get spring 0) 0.001))
    (begin
      (set! spring 1 speed)
      (set! spring 0 (+ (get spring 0) (* speed 0.001)))
      (set! spring 2 (* (get spring 2) turn))))))
spring ; expect: [-0.6673 -0.7451 -0.5606+0.8281i]

; Equality: a tally whose keys are of many types.
(define missing (get (table) nil))
(define keys (lambda (i)
  (vector :left :right (quote up) (get "lisp" (% i 2)) (% i 3) (* 0.5 (% i 2)) (+ "k" "ey") (range 0 9)
    (record :point 1 (% i 2)) (list 1 :two) true)))
(define tally (table))
(for 0 8400 (lambda (i)
  (let row (keys i)
    (for 0 11 (lambda (at)
      (let old (get tally (get row at))
        (set! tally (get row at) (if (= old missing) 1 (+ old 1)))))))))
(list (get tally :left) (get tally \l) (get tally 2) (get tally "key") (get tally (record :point 1 1)) (get tally 9))
; expect: (8400 4200 2800 8400 4200 <error missing>)

; Symbols and trees: the fifth derivative of x to the fifth, unsimplified, and its value.
(define derive (lambda (e)
  (if (pair? e)
    (let a (head (tail e))
      (let b (head (tail (tail e)))
        (if (= (head e) :sum)
          (list :sum (derive a) (derive b))
          (list :sum (list :product (derive a) b) (list :product a (derive b))))))
    (if (= e (quote x)) 1 0))))
(define value (lambda (e x)
  (if (pair? e)
    ((if (= (head e) :sum) + *) (value (head (tail e)) x) (value (head (tail (tail e))) x))
    (if (= e (quote x)) x e))))
(define power (quote (:product x (:product x (:product x (:product x x))))))
(define total (cell 0))
(for 0 16 (lambda (x)
  (set! total nil (+ (get total nil) (value (derive (derive (derive (derive (derive power))))) x)))))
total ; expect: <cell 1920>
