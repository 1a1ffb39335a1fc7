// nanoFramework's function has C++ linkage, so C cannot call it.
#include "restart.h"

#include <nanoCLR_Interop.h>
#include <nanoHAL.h>

void ee_before_interpreter_restart(void (*handler)(void))
{
    HAL_AddSoftRebootHandler(handler);
}
