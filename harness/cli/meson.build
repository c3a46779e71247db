cli_sources = files('main.c')
cli_args = ['-DVTPROOF_VERSION="@0@"'.format(meson.project_version())]
