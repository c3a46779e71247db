size 20x3
file notes/a.txt "b\na\n"
