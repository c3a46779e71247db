vtproof(1)

# NAME

vtproof - check what a terminal shows, and how it got there

# SYNOPSIS

*vtproof check* [_options_] [_path_...]++
*vtproof record* [_options_] _file_ *--* _command_...++
*vtproof compare* *--port* _A_ *--port* _B_ [_options_]++
*vtproof terminfo* [_options_] _name_|_file_...++
*vtproof render* [_options_] [_file_]++
*vtproof export* [*--output* _file_] _file_|_name_++
*vtproof driver* [_options_]++
*vtproof* *--help*|*--version*

# DESCRIPTION

vtproof plays the output of a curses library, a program or a terminfo entry into
a terminal emulator. It judges the screen, and the effects that led to it:
clearing, scrolling, painting and cursor motion. Each command takes *--help*.

# CHECK

Runs the scenario files given, and the _\*.vt_ files in the folders given; see
*vtproof*(5). With no path, it runs the conformance suite. A scenario can start
programs, so run only those that you trust.

*--term* _name_
	A terminfo entry's name or compiled file. Repeatable. The default is
	xterm-256color.

*--hide* _cap_,_cap_
	Take these capabilities out of the entry.

*--dialect* ncurses|netbsd|pdcurses
	Hold every port to this library's manual too. Without it, what goes against
	another library's manual is a note. Repeatable.

*--filter* _glob_
	Run only scenarios whose name or rule matches. Repeatable.

*--list*
	Print each scenario's name and rule, and run nothing.

*--update*
	Rewrite the screen blocks that fail or are empty, and print the changes.
	The screens come from the built-in terminal only.

*--watch*
	Keep running, and rerun a scenario when it or what it uses changes.

*--timeout* _seconds_
	The time limit of one step. The default is 10.

# RECORD

Lets you use a program by hand, writes what you did to _file_ as a scenario, and
replays that at once. If a screen varies, it says which mask would cover it.

*--screen-key* _key_, *--stop-key* _key_
	The key that saves the screen, Ctrl+] by default; and the one that saves it
	and stops, Ctrl+\\ by default.

*--size* _COLSxROWS_
	A fixed size. The default is that of your terminal, with its resizes.

*--set* _line_
	A line for the top of the scenario, such as _'env NO\_COLOR=1'_. Repeatable.

*--term* _name_
	The terminfo entry, as for *check*.

*--force*
	Overwrite the file if it exists.

*--keep-hidden*
	Also write what is typed at a password prompt.

*--no-replay*
	Do not run the command again.

# COMPARE

Runs random programs on two ports, and shrinks each kind of difference to a
scenario file. A single *--port* is compared with the built-in one. A crash of
both ports is a note, and no difference.

*--regression*
	The first port is an old build of a curses, and the second a new one. Every
	call is tried and nothing is excluded. Results, windows, the screen, the
	bytes and the tty's modes are compared.

*--time* _seconds_
	With *--regression*: run as many programs as fit.

*--seed* _N_, *--count* _N_
	The first program's seed, and the number of programs.

*--term* _name_
	The terminfo entry. The default is xterm-256color; with *--regression*,
	programs use many installed ones.

*--save* _folder_
	Where the scenarios go.

*--without* _name_,_name_
	Leave these functions, attributes or kinds of text out of the programs.

*--list-exclusions*, *--include* _name_
	List what the programs stay away from, or lift one such exclusion.

# TERMINFO

Runs each capability of an entry and checks it against *terminfo*(5). An operand
is an installed name, a compiled file, a source file, a database folder, or *-*
for standard input. Only what is wrong on any terminal fails, unless *--window*,
*--live*, *--emulator* or *--adapter* names one.

*--all*
	Verify every installed entry.

*--suite*, *--no-suite*
	Whether to run the conformance suite under each entry too. By default it
	runs for up to 20 entries.

*--window* _command_
	Start a terminal on a private Xvfb, read it by its pixels and press its
	keys. A program to run is appended to the command, as in _xterm -e_. The
	entry defaults to the one that the terminal sets.

*--live*
	Probe the terminal that vtproof runs in. The entry defaults to *TERM*.

*--capture* _command_
	With *--live*: a command that prints the screen. Inside tmux or screen,
	vtproof finds one by itself.

*--disposable*
	With *--live*: also probe resets and what else cannot be undone.

*--timeout* _seconds_
	With *--live* or *--window*: how long to wait for the terminal.

# RENDER

Plays a file, or standard input, into the terminal and prints the screen.
Sequences that the terminal does not know are named on standard error.

*--size* _COLSxROWS_
	The default is 80x24.

*--format* text|svg
	A snapshot, which is the default, or a picture.

*--onlcr*
	Turn newline into CR LF, as a tty would.

*--latin1*
	Read Latin-1 in place of UTF-8.

*--effects*
	List what the bytes did.

# EXPORT

Writes a scenario as a C program that needs nothing but a curses, to attach to a
bug report. The operand is a file, or the name of a scenario in the suite.

# DRIVER

Writes the source of the program through which vtproof calls another curses, for
a port with its own build system. Run the result with *--driver*. Given a port,
it leaves out what that port lacks.

*--without* _name_,_name_
	Leave out these functions and constants.

*--narrow*
	Leave out the wide-character interface.

*--all*
	Without a port, also keep the mouse, panels, terminfo, termcap, screens and
	other extensions.

# EMULATOR OPTIONS

For *check*, *render* and *terminfo*. Several emulators give a matrix, or a
screen each. What an emulator cannot show or do is unverified.

*--emulator* builtin|libvterm|tmux
	vtproof's own terminal, which is the default; libvterm as it ships; or a
	private tmux server. Repeatable.

*--adapter* _command_
	Any other emulator, behind a program that speaks lines of JSON. Repeatable.

# PORT OPTIONS

For *check*, *compare* and *driver*. Several ports or entries give a matrix.

*--port* _name_
	*builtin*, which is the default; a pkg-config package such as ncursesw; or a
	name for the flags that follow. Repeatable.

*--cflags* _flags_, *--libs* _flags_
	How to compile and link against a curses that pkg-config does not know. They
	are split as a shell would split them, but no shell runs.

*--driver* _file_
	For *check* and *compare*: a driver that you built from the output of
	*vtproof driver*.

*--remote* _command_
	For *check* and *compare*: a command that runs such a driver on another
	system, as _'ssh HOST ./driver'_ does. The driver makes its own
	pseudo-terminal, and speaks over the command's standard input and output. If
	the connection breaks, the exit status is 3.

*--env* _name_=_value_
	For *check* and *compare*: a variable for that port's process. Repeatable.

# REPORT OPTIONS

For *check*, *compare* and *terminfo*.

*--format* pretty|tap|junit|xunit|json
	The default is pretty. xunit is JUnit as the schema of Jenkins' xUnit plugin
	takes it.

*-o*, *--output* _file_
	Write that report to a file. Standard output then gets the pretty one.

*--html* _file_
	Also write a self-contained page.

*--baseline* _file_
	Accept the known deviations in the file. Repeatable.

*--write-baseline* _file_
	Record this run's failures and notes in the file as known deviations. A new
	file is complete: with it, any other failure or note fails the run, and no
	shipped list applies.

*--strict*
	Count known deviations, *should* notes and terminfo warnings as failures.
	In *check*, count unverified scenarios too.

*-j*, *--jobs* _N_
	Work in N processes. The default is one for each core.

*-v*, *--verbose*
	List what passed, and explain known deviations and notes.

*--color* auto|always|never
	Colour the pretty report.

# EXIT STATUS

*0*
	Nothing failed.

*1*
	A check failed.

*2*
	Bad usage or bad input.

*3*
	The run could not be carried out, or a report could not be written.

# ENVIRONMENT

*CC*, *PKG_CONFIG_PATH*
	How a port's driver is built.

*XDG_CACHE_HOME*
	Drivers are kept in its folder _vtproof_; the default is _~/.cache_.

*TERMINFO*, *TERMINFO_DIRS*
	Where entries are looked up by name.

*NO_COLOR*
	Turns colour off, unless it is empty.

*TERM*, the locale, *LINES* and *COLUMNS* have no effect on results, except that
*--live* takes its entry from *TERM*.

# FILES

Under the installation's prefix:

_bin/vtproof-driver_
	The built-in core as a driver. *check* starts it for scenarios that open a terminal.

_share/vtproof/golden_
	The conformance suite, with the known deviations of some ports in _ports_,
	and the known faults of some emulators in _emulators_.

_share/doc/vtproof_
	The manual: guides, formats and limits.

# EXAMPLES

```
vtproof record tests/screens/menu.vt -- build/menu
vtproof check tests/screens --format junit --output results.xml
vtproof check --port ncursesw --term xterm-256color --term vt100
vtproof compare --port builtin --port ncursesw --count 1000
vtproof terminfo my-terminal.ti
vtproof terminfo --window 'myterm -e' my-terminal.ti
```

# SEE ALSO

*vtproof*(5), *terminfo*(5), *tic*(1)
