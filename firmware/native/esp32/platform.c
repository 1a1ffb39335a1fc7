/* All that the library needs of ESP-IDF 5. The managed side has already opened the bus and the pins. */
#include "../capture/capture.h"
#include "restart.h"

#include <driver/gpio.h>
#include <driver/spi_master.h>
#include <esp_attr.h>
#include <esp_heap_caps.h>
#include <esp_rom_sys.h>
#include <esp_task_wdt.h>
#include <esp_timer.h>
#include <esp_vfs_fat.h>
#include <freertos/FreeRTOS.h>
#include <freertos/task.h>
#include <sdkconfig.h>
#include <string.h>

enum {
    /* The core without Wi-Fi's task. nanoFramework's image has that on core 1, beside the interpreter. */
#ifdef CONFIG_ESP_WIFI_TASK_PINNED_TO_CORE_1
    CAPTURE_CORE = 0,
#else
    CAPTURE_CORE = 1,
#endif

    /* Above ESP-IDF's tasks for timers (22), events (20) and TCP/IP (18). Only its calls between cores come first. */
    CAPTURE_PRIORITY = configMAX_PRIORITIES - 2,

    /*
     * For any length but whole words, the SPI driver allocates a buffer at each read. After its frame, which is shorter
     * on an ADS1299-4 or -6, the chip gives what comes in at DAISY_IN, and nobody looks at that.
     */
    TRANSFER_BYTES = (EE_CHIP_BYTES + 3) / 4 * 4,
};

static spi_device_handle_t bus;
static TaskHandle_t task;
static gpio_num_t selects[2];
static int chips;
static esp_task_wdt_user_handle_t watchdog;

int64_t ee_microseconds(void)
{
    return esp_timer_get_time();
}

bool ee_platform_read_frame(uint8_t *frame)
{
    /* DMA reaches only internal memory. */
    static DMA_ATTR uint8_t zeros[TRANSFER_BYTES], received[TRANSFER_BYTES];
    bool whole = true;
    memset(frame, 0, EE_FRAME_BYTES);
    for (int chip = 0; chip < chips; chip++) {
        spi_transaction_t transfer = {.length = 8 * TRANSFER_BYTES, .tx_buffer = zeros, .rx_buffer = received};
        gpio_set_level(selects[chip], 0);
        whole = spi_device_polling_transmit(bus, &transfer) == ESP_OK && whole;
        esp_rom_delay_us(3); /* 4 tCLK before the select rises (datasheet 7.6). */
        gpio_set_level(selects[chip], 1);
        memcpy(frame + chip * EE_CHIP_BYTES, received, EE_CHIP_BYTES);
    }

    return whole;
}

static void IRAM_ATTR on_data_ready(void *unused)
{
    (void)unused;
    BaseType_t woken = pdFALSE;
    xTaskNotifyFromISR(task, (uint32_t)esp_timer_get_time(), eSetValueWithOverwrite, &woken);
    portYIELD_FROM_ISR(woken);
}

static void capture_frames(void *unused)
{
    (void)unused;
    for (uint32_t edge;;) {
        if (xTaskNotifyWait(0, 0, &edge, portMAX_DELAY) == pdTRUE) {
            ee_capture_on_edge(edge);
        }
    }
}

static void close_capture(void)
{
    ee_capture_pause();
    if (bus) {
        spi_bus_remove_device(bus);
        bus = NULL;
    }
}

static void stop_watchdog(void)
{
    if (watchdog) {
        esp_task_wdt_delete_user(watchdog);
        esp_task_wdt_deinit();
        watchdog = NULL;
    }
}

int32_t ee_capture_open(
    int32_t spi_bus, int32_t clock_hz, int32_t first_select, int32_t second_select, int32_t data_ready)
{
    const spi_device_interface_config_t device =
        {.mode = 1, .clock_speed_hz = clock_hz, .spics_io_num = -1, .queue_size = 1};
    close_capture();

    /* The task outlives a restart of the interpreter, which can free the bus only once our device has left it. */
    ee_before_interpreter_restart(close_capture);
    if (!task) {
        ee_slot *slots = heap_caps_malloc_prefer(EE_RING_SLOTS * sizeof *slots, 2, MALLOC_CAP_SPIRAM, MALLOC_CAP_8BIT);
        uint8_t *history = heap_caps_calloc(EE_HISTORY_FRAMES, EE_FRAME_BYTES, MALLOC_CAP_SPIRAM);
        if (!slots || !history
            || xTaskCreatePinnedToCore(capture_frames, "capture", 3072, NULL, CAPTURE_PRIORITY, &task, CAPTURE_CORE)
                != pdPASS) {
            heap_caps_free(slots);
            heap_caps_free(history);
            return EE_REFUSED;
        }

        ee_capture_attach(slots);
        ee_history_attach(history);
    }

    chips = second_select < 0 ? 1 : 2;
    selects[0] = (gpio_num_t)first_select;
    selects[1] = (gpio_num_t)second_select;
    const bool opened = spi_bus_add_device((spi_host_device_t)(SPI2_HOST + spi_bus - 1), &device, &bus) == ESP_OK
        && gpio_set_intr_type((gpio_num_t)data_ready, GPIO_INTR_NEGEDGE) == ESP_OK
        && gpio_isr_handler_add((gpio_num_t)data_ready, on_data_ready, NULL) == ESP_OK;
    return opened ? EE_DONE : EE_REFUSED;
}

int64_t ee_card_free_bytes_plus_one(void)
{
    uint64_t total, unused;
    return esp_vfs_fat_info("/D", &total, &unused) == ESP_OK ? (int64_t)unused + 1 : 0;
}

int32_t ee_watchdog_start(int32_t milliseconds)
{
    stop_watchdog();
    if (milliseconds == 0) {
        return EE_DONE;
    }

    /* Whatever runs after a deployment may never feed it. */
    ee_before_interpreter_restart(stop_watchdog);
    const esp_task_wdt_config_t config = {.timeout_ms = (uint32_t)milliseconds, .trigger_panic = true};
    const bool started = esp_task_wdt_init(&config) == ESP_OK && esp_task_wdt_add_user("signal", &watchdog) == ESP_OK;
    return started ? EE_DONE : EE_REFUSED;
}

int32_t ee_watchdog_feed(void)
{
    return watchdog && esp_task_wdt_reset_user(watchdog) == ESP_OK ? EE_DONE : EE_REFUSED;
}
