# Copy to .github/workflows/. It expects vtproof as a submodule in third_party/vtproof, and your
# scenarios in tests/screens.
name: screens
on: [push, pull_request]

jobs:
  screens:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - name: Build your program
        run: make
      - name: Check its screens
        run: >
          PATH="$PWD:$PATH" third_party/vtproof/scripts/run check tests/screens
          --format junit --output screens.xml --html screens.html
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: screens
          path: |
            screens.xml
            screens.html
