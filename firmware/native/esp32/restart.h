/* A debugger restarts the interpreter alone, and leaves ESP-IDF's tasks and drivers running. */
#ifndef EDGEEEG_RESTART_H
#define EDGEEEG_RESTART_H

#ifdef __cplusplus
extern "C" {
#endif

/* The handler runs before the interpreter gives up its pins and buses. Naming one twice does no harm. */
void ee_before_interpreter_restart(void (*handler)(void));

#ifdef __cplusplus
}
#endif

#endif
