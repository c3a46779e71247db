# A folder in which build systems find libvtcurses under ncurses' names; see docs/drop-in.md.
# Nothing in it names an absolute path of its own, so it can move together with the library.
dropin_dir = get_option('libdir') / 'vtcurses' / 'dropin'
dropin_names = ['curses', 'ncurses', 'ncursesw', 'panel', 'panelw', 'termcap', 'tinfo', 'tinfow']
dropin_values = {
  'VERSION': meson.project_version(),
  'MAJOR': 6,
  'MINOR': 4,
  'PATCH': 20221231,
}

install_subdir(
  '../include',
  install_dir: dropin_dir / 'include',
  strip_directory: true,
  exclude_files: 'vtcurses_dropin.h',
  install_tag: 'dropin',
)
configure_file(
  input: 'vtcurses_dropin.h.in',
  output: 'vtcurses_dropin.h',
  configuration: dropin_values,
  install_dir: dropin_dir / 'include',
  install_tag: 'dropin',
)
install_symlink(
  'ncurses',
  pointing_to: 'ncursesw',
  install_dir: dropin_dir / 'include',
  install_tag: 'dropin',
)

foreach name : ['ncurses5', 'ncurses6', 'ncursesw5', 'ncursesw6']
  configure_file(
    input: 'ncurses-config.in',
    output: name + '-config',
    configuration: dropin_values,
    install_dir: dropin_dir / 'bin',
    install_mode: 'rwxr-xr-x',
    install_tag: 'dropin',
  )
endforeach

foreach name : dropin_names
  configure_file(
    input: 'ncurses.pc.in',
    output: name + '.pc',
    configuration: dropin_values,
    install_dir: dropin_dir / 'lib' / 'pkgconfig',
    install_tag: 'dropin',
  )
endforeach

# Programs record the library's own versioned name. There is no libncursesw.so.6, so programs that
# were built with ncurses keep using it when this folder is in LD_LIBRARY_PATH.
if host_machine.system() == 'darwin'
  shared_suffix = '.dylib'
  versioned_name = 'libvtcurses.0.dylib'
else
  shared_suffix = '.so'
  versioned_name = 'libvtcurses.so.0'
endif
dropin_links = {versioned_name: versioned_name}
foreach name : dropin_names + ['vtcurses']
  dropin_links += {'lib' + name + shared_suffix: versioned_name, 'lib' + name + '.a': 'libvtcurses.a'}
endforeach
foreach name, target : dropin_links
  install_symlink(
    name,
    pointing_to: '../../..' / target,
    install_dir: dropin_dir / 'lib',
    install_tag: 'dropin',
  )
endforeach
