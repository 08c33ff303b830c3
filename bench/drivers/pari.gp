\\ PARI/GP's side of dot, exp, log and roots. ../driver.go describes the request.
\\ GP's clock counts milliseconds, so the time printed is the mean of the passes.

number(line, bits) = my(parts = eval(strsplit(line, " "))); bitprecision(parts[1] + I * parts[2], bits);

\\ GP puts a space before an exponent.
word(x, bits) = concat(strsplit(strprintf("%.*e", ceil(bits * 0.30103) + 3, x), " "));

serve() =
{
  my(lines = readstr("/dev/stdin"), request = strsplit(lines[1], " "));
  my(job = request[1], bits = eval(request[2]), count = eval(request[3]), budget = 1000 * eval(request[5]));
  localbitprec(bits);
  my(numbers = [number(line, bits) | line <- lines[2 .. count + 1]]);
  my(u = numbers[1 .. count \ 2], v = numbers[count \ 2 + 1 .. count]~, p = Polrev(round(numbers)));
  my(pass = if(job == "dot", () -> [u * v],
               job == "exp", () -> exp(numbers),
               job == "log", () -> log(numbers),
               job == "roots", () -> polroots(p),
               error("unknown job")));
  my(answer = pass(), start = getwalltime(), passes = 0);
  while(getwalltime() - start < budget, pass(); passes++);
  if(budget,
    print(word((getwalltime() - start) / passes / 1000., 20)),
    foreach(answer, z, print(word(real(z), bits), " ", word(imag(z), bits))));
}

serve();
quit();
