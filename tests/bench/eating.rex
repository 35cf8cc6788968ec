/* Eats a long string with PARSE, by fields and by words. */
text = copies('17,alpha,4.25,beta gamma,', 400)
total = 0; letters = 0
do 150
  rest = text
  do while rest \== ''
    parse var rest field ',' rest
    if datatype(field) = 'NUM' then total = total + field
    else letters = letters + length(field)
  end
  rest = translate(text, ' ', ',')
  do until rest = ''
    parse var rest word rest
    if word = 'beta' then letters = letters + 1
  end
end
say total letters
