def scheme(sketch, v):
    sketch.ground(-10, 10)
    sketch.spring(0, 20j, r"\frac{k}{2}", 1)
    sketch.push(complex(0, 25 + v.F / 100), 20j, "F")
    sketch.word(-15 + 10j, "stack")
