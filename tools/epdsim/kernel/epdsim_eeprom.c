// SPDX-License-Identifier: GPL-2.0
/*
 * I2C bus 1 with the 24C32 that identifies an Inky board. The kernel's i2c-stub
 * has no 16-bit addresses, and its i2c-slave-eeprom needs a bus to sit on.
 */
#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/sizes.h>

#define EEPROM_ADDRESS	0x50
#define EEPROM_BYTES	SZ_4K
#define PAGE_BYTES	32
#define BLANK		0xff

/* The bus's lock guards these. */
static u8 contents[EEPROM_BYTES];
static u16 counter;
static u32 reads, writes;
static bool present = true;

/* Two bytes of address, high first. The rest is data, which wraps within its page. */
static void take_bytes(const u8 *bytes, int length)
{
	if (length > 0)
		counter = (bytes[0] << 8 | (counter & 0xff)) % EEPROM_BYTES;
	if (length > 1)
		counter = (counter & 0xff00) | bytes[1];
	for (int i = 2; i < length; i++, writes++) {
		contents[counter] = bytes[i];
		counter = round_down(counter, PAGE_BYTES) + (counter + 1) % PAGE_BYTES;
	}
}

static void give_bytes(u8 *bytes, int length)
{
	for (int i = 0; i < length; i++, reads++) {
		bytes[i] = contents[counter];
		counter = (counter + 1) % EEPROM_BYTES;
	}
}

static int bus_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	for (struct i2c_msg *message = messages; message < messages + count; message++) {
		/* What i2c-bcm2835 returns when nothing acknowledges. */
		if (message->addr != EEPROM_ADDRESS || !READ_ONCE(present))
			return -EREMOTEIO;
		if (message->flags & I2C_M_RD)
			give_bytes(message->buf, message->len);
		else
			take_bytes(message->buf, message->len);
	}
	return count;
}

static u32 bus_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = bus_transfer,
	.functionality = bus_functionality,
};

static struct i2c_adapter bus = {
	.owner = THIS_MODULE,
	.name = "epdsim",
	.nr = 1,
	.algo = &algorithm,
};

static ssize_t contents_read(struct file *file, char __user *buffer, size_t count, loff_t *position)
{
	ssize_t ret;

	i2c_lock_bus(&bus, I2C_LOCK_SEGMENT);
	ret = simple_read_from_buffer(buffer, count, position, contents, sizeof(contents));
	i2c_unlock_bus(&bus, I2C_LOCK_SEGMENT);
	return ret;
}

/* A write at the start blanks the rest. */
static ssize_t contents_write(struct file *file, const char __user *buffer, size_t count,
			      loff_t *position)
{
	ssize_t ret;

	if (*position >= sizeof(contents))
		return -ENOSPC;
	i2c_lock_bus(&bus, I2C_LOCK_SEGMENT);
	if (!*position)
		memset(contents, BLANK, sizeof(contents));
	ret = simple_write_to_buffer(contents, sizeof(contents), position, buffer, count);
	i2c_unlock_bus(&bus, I2C_LOCK_SEGMENT);
	return ret;
}

static const struct file_operations contents_fops = {
	.owner = THIS_MODULE,
	.read = contents_read,
	.write = contents_write,
	.llseek = default_llseek,
};

static struct dentry *directory;

static int __init eeprom_init(void)
{
	int ret;

	memset(contents, BLANK, sizeof(contents));
	ret = i2c_add_numbered_adapter(&bus);
	if (ret)
		return ret;

	directory = debugfs_create_dir("epdsim-eeprom", NULL);
	debugfs_create_file("contents", 0644, directory, NULL, &contents_fops);
	debugfs_create_bool("present", 0644, directory, &present);
	debugfs_create_u32("reads", 0444, directory, &reads);
	debugfs_create_u32("writes", 0444, directory, &writes);
	return 0;
}
module_init(eeprom_init);

static void __exit eeprom_exit(void)
{
	debugfs_remove(directory);
	i2c_del_adapter(&bus);
}
module_exit(eeprom_exit);

MODULE_DESCRIPTION("Emulated Inky EEPROM for e-paper tests");
MODULE_LICENSE("GPL");
