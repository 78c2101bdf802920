local a, b = f(1)[2].c, {x = 3}
return a:m "s" + b
