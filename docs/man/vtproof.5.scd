vtproof(5)

# NAME

vtproof - scenario, snapshot and baseline files

# DESCRIPTION

A scenario is a _.vt_ file: settings, then steps, with expectations directly
below the steps that they judge. *#* starts a comment. Keywords take any letter
case. Sizes are COLSxROWS; positions are row,col from 0. Strings are written as
in C, with _\\e_ for ESC. A file may be UTF-8 or UTF-16, with any line ends.

```
size 12x2

addstr("hello")
refresh()

clearok(stdscr, TRUE)
refresh()
must clear
screen
  |hello       |
  |            |
  cursor 0,5
```

This page is a summary. The exact meaning of each line is in _scenarios.md_,
_calls.md_, _programs.md_, _snapshots.md_ and _baselines.md_, which are
installed in _share/doc/vtproof_.

# SETTINGS

*format* 1
	The version of the format; 1 if absent. A later one is refused by its number.

*rule* _id_
	The rule under test, quoted in failures from the nearest _rules.txt_.

*size* _COLSxROWS_
	The default is 80x24.

*needs* _condition_
	Skip unless the entry meets it: _dl1 or csr_, _not xenl_, _colors >= 256_.

*hide* _cap_...
	Take capabilities out of the entry.

*dialect* xopen|ncurses|netbsd|pdcurses...|bsd
	Only that manual says so.

*locale* C
	The default is UTF-8.

*timeout* _seconds_
	The time limit of one step.

*env* _NAME=VALUE_, *env keep* _NAME_, *env unset* _NAME_
	Change the clean environment that a program gets.

*settle* _N_ *ms*
	Take that much silence to mean that a program has settled.

# STEPS

A scenario either calls curses or runs programs.

w = newwin(3, 10, 1, 1)
	A call, as in C. *initscr*() has been done. Variables are declared by use.

move(9, 9) == ERR
	A call or a variable, and a check of its value.

*write* "_bytes_"
	Bytes to the terminal, behind the back of the library or the program.

*send* "_bytes_", *type* "_bytes_", *key* _name_...
	Keyboard input. Names are such as _Up_, _F1_, _Enter_ and _Ctrl+c_.

*resize* _COLSxROWS_
	Resize the terminal.

*spawn* _command_ _argument_...
	Run a program on a pseudo-terminal, from the scenario's folder. A scenario
	file thus runs commands, as a script does.

*paste* "_text_", *mouse click* _R,C_, *focus* in|out, *signal* _NAME_
	More input, for a program or for calls.

*start* _call_, *finish*
	Make a call and leave it blocked; wait until it has returned. The lines
	between act on it, and judge the terminal and the tty meanwhile.

# EXPECTATIONS

*must* fails the run. *should* is a note, except on the built-in core. Either
may be followed by *not*, and then by an effect. Effects count anew from the
first call that follows a refresh-like call or an expectation.

*clear*, *erase*
	The whole screen, or any of it, was erased.

*scroll* [up|down [_N_]] [rows _A-B_]
	The terminal scrolled, or inserted or deleted lines.

*shift* [left|right [_N_]] [row _R_]
	It inserted or deleted characters.

*paint* [[at most|at least] _N_ cells] [within|outside _area_]
	Characters were written. An area is _R,C_, _R,C-C_, _R,C_ to _R,C_, or rows
	_A-B_.

*paint all text*, *repaint*
	All the text, or all that shows, was drawn anew.

*move cursor*, *hide cursor*, *show cursor*, *ring*, *flash*
	It happened, however briefly.

*write* ["_bytes_" | [at most|at least] _N_ bytes]
	The terminal received them.

*show* "_text_"
	Some row has the text.

*have alternate screen*, *have title* "_text_", *have tty* _mode_, and others
	The terminal or the tty is in that state. A _mode_ is a flag as *stty*(1)
	names it, or *min* _N_ or *time* _N_.

*block*, *stop*
	The call that was started is still waiting; the process that makes the calls
	is stopped.

*restore terminal*
	The whole state of the terminal and of the tty is as it was at the start.

These stand on their own:

*cursor* _R,C_ [hidden|visible]
	The terminal's cursor.

*screen*
	A snapshot follows. Without rows it fails, until *vtproof check --update*
	fills it in.

*wait* [not] "_text_"
	A program draws the text, or removes it.

*exit* [_status_] [or signal _NAME_], *exit signal* _NAME_
	The program ends, or the process that makes the calls.

# SNAPSHOTS

Rows stand between bars. The cursor is judged only if it is given. Styles are
always judged. A mask lets cells, or text that matches a pattern, vary.

```
|12:00:07 pid 4711|
cursor 0,4 hidden
style 0,0-7 bold fg=red
mask 0,0-7
mask /pid [0-9]+/
```

# BASELINES

A list of known deviations, for *--baseline*. A line *port* _name_ confines the
rows below it to that port. After a line *format 2*, only a row that says
*crashes* covers a port that crashes or hangs.

```
# RULE [in SCENARIO] [on TERM] [crashes] | VERSION | REASON
format 2
idlok.off-no-scroll | 6.4 | scrolls although idlok is off
```

# SEE ALSO

*vtproof*(1), *terminfo*(5)
