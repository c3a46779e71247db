# shellcheck shell=bash
# Bash completion for vtproof. Commands and flags are read from --help, so they cannot fall behind.

_vtproof_entries() {
    toe -a 2>/dev/null | cut -f 1
}

_vtproof_choices() {
    local program=$1 command=$2 flag=$3 word=$4
    case $command,$flag in
    ,*) echo --help --version && "$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\).*/\1/p' ;;
    render,--format) echo text svg ;;
    *,--format) echo pretty tap junit xunit json ;;
    *,--dialect) echo ncurses netbsd pdcurses ;;
    *,--emulator) echo builtin libvterm tmux ;;
    *,--color) echo auto always never ;;
    *,--port) echo builtin && pkg-config --list-all 2>/dev/null | grep -o '^[^ ]*curses[^ +]* ' ;;
    record,--*-key) echo F{1..12} ;;
    *,--term) _vtproof_entries ;;
    *,--filter) "$program" check --list | awk '{ print $NF }' ;;
    *)
        if [[ $word == -* ]]; then
            "$program" "$command" --help | sed -n 's/^  \(-., \)\{0,1\}\(--[a-z0-9-]*\).*/\2/p'
        elif [[ $command == terminfo && $flag != -* && -n $word ]]; then
            _vtproof_entries
        fi
        ;;
    esac
}

_vtproof() {
    local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]} command=
    ((COMP_CWORD > 1)) && command=${COMP_WORDS[1]}
    # Bash splits --flag=value into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $flag == = ]]; then
        flag=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    mapfile -t COMPREPLY < <(_vtproof_choices "$1" "$command" "$flag" "$word" 2>/dev/null |
        tr -s ' ' '\n' | word=$word awk 'index($0, ENVIRON["word"]) == 1 || !length(ENVIRON["word"])' |
        sort -u)
}

# Where nothing is offered, file names are.
complete -o default -F _vtproof vtproof
