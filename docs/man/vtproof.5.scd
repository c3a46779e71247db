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

*include* _file_ stands for the lines of that file. Its path is relative to the
file that has the line.

This page is a summary. The exact meaning of each line is in _scenarios.md_,
_calls.md_, _programs.md_, _program-setup.md_,
_waiting.md_, _snapshots.md_ and _baselines.md_,
which are installed in _share/doc/vtproof_.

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

*give* _flag_, *give* _cap_ _number_, *give* _cap_ "_bytes_"
	Set a capability in the entry.

*startup manual*
	The scenario calls *initscr*() or *newterm*() itself.

*clock simulated*
	The port's waits end at once, and *milliseconds_waited*() adds them up.

*memory guarded* [*with* _byte_]
	Unset memory holds that byte, and *memory_faults*() counts overruns.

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

*graphemes* on|auto|off
	A cluster, such as a flag, takes two cells: always, or in mode 2027.

*keyboard* kitty|xterm
	A program may turn on kitty's keyboard protocol.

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

*mouse click* _text_
	Click on a program's text. It fails if that is on the screen twice.

*file* _name_ "_bytes_", *copy* _path_ [_name_]
	Put a file or a folder in a fresh working folder, in which the programs then
	start. A _name_ cannot lead out of it.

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

*write* [_pattern_ | [at most|at least] _N_ bytes]
	The terminal received them.

*show* _text_
	Some row has the text.

*have printed* _text_
	A program's text is on the screen or in the scrollback.

*have file* _name_ [_pattern_]
	The working folder has that file, with those contents.

*have clipboard* _pattern_, *have* block|underline|bar|blinking *cursor*
	That was last copied; the cursor looks so.

*have alternate screen*, *have title* _pattern_, *have tty* _mode_, and others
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

*screen* [text] [rows _A-B_ | scrollback]
	A snapshot follows: without styles, of some rows, or with the rows that
	scrolled off. Without rows it fails, until *vtproof check --update*
	fills it in.

*wait* [not] _text_
	A program prints the text, or removes it from the screen.

*exit* [_status_] [or signal _NAME_], *exit signal* _NAME_
	The program ends, or the process that makes the calls.

# TEXT

A _pattern_ is a "string" or a /regular expression/ in Perl's syntax. A title,
the clipboard or a file has to equal a string, but only to contain a match.

A _text_ is a pattern, then any of: the words of a style, *link* _pattern_, and
*rows* _A-B_.

```
wait /[0-9]+ files/ bold fg=green
mouse click "OK" row 5
must show "manual" link /^https:/
```

# SNAPSHOTS

Rows stand between bars. The cursor is judged only if it is given. Styles are
judged, except under *screen text*. A mask lets cells, or text that matches a pattern, vary.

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
