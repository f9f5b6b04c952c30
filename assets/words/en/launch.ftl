launch-cannot-open = PILS Studio cannot open its window: { $cause }
    Everything but the window works without one. Try `pils run explorer`, or `pils --help`.
launch-no-display = there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set).
launch-no-opengl = OpenGL is missing, or older than version 2. Install the graphics card’s driver.
launch-no-opengl-linux = OpenGL is missing, or older than version 2. Install the graphics card’s driver.
    On Debian or Ubuntu, these draw without one: libgl1 libegl1 libgl1-mesa-dri.
launch-no-direct3d = neither OpenGL 2 nor Direct3D 12 works here. Install the graphics card’s driver, or update Windows.
    The system says: { $detail }
launch-system-fails = the display cannot be reached. The system says: { $detail }
launch-system-fails-linux = the display cannot be reached, or a system library is missing. The system says: { $detail }
    On Debian or Ubuntu, the window needs: libxkbcommon-x11-0 libgl1 libegl1 libxcursor1 libxi6 libxrandr2.

## Crashes

launch-crashed = PILS Studio has closed because of a bug of its own. Your work is safe: start it again to get your unsaved changes back.
launch-crashed-unsaved = PILS Studio has closed because of a bug of its own. Your saved files are unharmed, but your latest changes could not be kept.
launch-report = This report will help to fix the bug:
    { $path }
launch-no-report = No report could be written.
