\\ What installcheck.py calls. See reference.py for the lines that showValue() prints.

valueAt(item, names, point) =
{
  my(symbols = variables(item));
  simplify(substvec(item, symbols, [point[select(name -> name == Str(s), names, 1)[1]] | s <- symbols]));
}

showValue(item, names, point) =
{
  my(kind = type(item));
  if(kind == "t_LIST",
    my(keys = [key | key <- Vec(item), key != "packed" && key != "symbols"]);
    print("R ", #keys);
    foreach(keys, key, print(key); showValue(mapget(item, key), names, point)),
  kind == "t_MAT",
    showValue(vector(#item~, i, item[i, ]), names, point),
  kind == "t_VEC",
    print("L ", #item);
    foreach(item, inner, showValue(inner, names, point)),
  kind == "t_STR",
    print("T ", #item, "\n", item),
  print("N ", lift(valueAt(item, names, point))));
}

ready(a, b) = print("ready ", a + b);

exercise() =
{
  my(r = borderline_basis([123456789012345678901234567890/7, 0.5; 1, 2]));
  if(borderline_reduce(r, 5).remainders != [5], error("a wrong remainder"));
  iferr(borderline_reduce(r, 'z), failure, 0);
}
