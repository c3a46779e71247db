test_programs += {
  'terminal-xterm': files('xterm.c', 'play.c'),
  'terminal-effects': files('effects.c', 'play.c'),
  'terminal-state': files('state.c', 'play.c'),
  'terminal-guard': files('guard.c', 'play.c'),
  'terminal-input': files('input.c', 'play.c'),
  'terminal-restore': files('restore.c', 'play.c'),
  'terminal-tmux': files('tmux.c'),
  'terminal-decode': files('decode.c'),
  'snapshot': files('snapshot.c', 'play.c'),
  'screen-diff': files('diff.c', 'play.c'),
  'render': files('render.c'),
}
