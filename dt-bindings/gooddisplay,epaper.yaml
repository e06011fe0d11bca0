# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/gooddisplay,epaper.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: SPI e-paper panels with a controller on the glass

maintainers:
  - Tinyepd maintainers <maintainers@users.noreply.tinyepd.example>

description:
  E-paper panels with two to seven inks and a Solomon SSD16xx or UltraChip UC8xxx
  controller, or a relative of those. The first compatible names the glass or the
  module, since size, inks and waveform cannot be told from the controller. The
  second names the chip, or its kind where no source says which it is.

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - gooddisplay,gdeh029a1
              - gooddisplay,gdep015oc1
              - waveshare,epd1in54
              - waveshare,epd2in9
          - const: solomon,ssd1608
      - items:
          - enum:
              - waveshare,epd2in13
          - const: gooddisplay,il3895
      - items:
          - enum:
              - waveshare,epd2in13v2
          - const: solomon,ssd1675
      - items:
          - enum:
              - gooddisplay,gdem133t91
              - gooddisplay,gdeq0426t82
              - waveshare,epd13in3b
              - waveshare,epd13in3k
              - waveshare,epd3in7
              - waveshare,epd3in97
              - waveshare,epd4in26
              - waveshare,epd5in0
              - waveshare,epd7in5bhd
              - waveshare,epd7in5hd
          - const: solomon,ssd1677
      - items:
          - enum:
              - gooddisplay,gdem0154z91
              - gooddisplay,gdey0213b74
              - gooddisplay,gdey0213z98
              - gooddisplay,gdey0266z90
              - gooddisplay,gdey027t91
              - gooddisplay,gdey029t94
              - waveshare,epd2in13bv4
              - waveshare,epd2in13v3
              - waveshare,epd2in13v4
              - waveshare,epd2in15b
              - waveshare,epd2in66
              - waveshare,epd2in66b
              - waveshare,epd2in7bv2
              - waveshare,epd2in7v2
              - waveshare,epd2in9bv4
              - waveshare,epd2in9v2
          - const: solomon,ssd1680
      - items:
          - enum:
              - gooddisplay,gdeh0154d67
              - gooddisplay,gdeh0154z90
              - waveshare,epd1in54bv2
              - waveshare,epd1in54v2
          - const: solomon,ssd1681
      - items:
          - enum:
              - gooddisplay,gdey042t81
              - gooddisplay,gdey042z98
              - waveshare,epd4in2bv2
              - waveshare,epd4in2v2
              - waveshare,epd5in79
              - waveshare,epd5in79b
          - const: solomon,ssd1683
      - items:
          - enum:
              - waveshare,epd1in54c
              - waveshare,epd2in13bc
              - waveshare,epd2in13c
              - waveshare,epd2in13d
              - waveshare,epd2in9bc
              - waveshare,epd2in9c
          - const: ultrachip,uc8151c
      - items:
          - enum:
              - gooddisplay,gdew0213z19
              - waveshare,epd2in13bv3
              - waveshare,epd2in9bv3
              - waveshare,epd2in9d
          - const: ultrachip,uc8151d
      - items:
          - enum:
              - waveshare,epd5in83
              - waveshare,epd5in83bc
              - waveshare,epd5in83c
              - waveshare,epd7in5
              - waveshare,epd7in5bc
              - waveshare,epd7in5c
          - const: ultrachip,uc8159
      - items:
          - enum:
              - waveshare,epd1in02
          - const: ultrachip,uc8175
      - items:
          - enum:
              - waveshare,epd4in2
              - waveshare,epd4in2bc
              - waveshare,epd4in2c
          - const: ultrachip,uc8176
      - items:
          - enum:
              - gooddisplay,gdew075z08
              - gooddisplay,gdey075t7
              - waveshare,epd5in83bv2
              - waveshare,epd5in83v2
              - waveshare,epd7in5bv2
              - waveshare,epd7in5bv2old
              - waveshare,epd7in5v2
              - waveshare,epd7in5v2old
          - const: ultrachip,uc8179
      - items:
          - enum:
              - gooddisplay,gdey037t03
              - waveshare,epd3in52
              - waveshare,epd3in52b
          - const: ultrachip,uc8253
      - items:
          - enum:
              - gooddisplay,gdeq042z21
              - waveshare,epd4in2bv2old
              - waveshare,epd4in2bv2uc
          - const: ultrachip,uc8276
      - items:
          - enum:
              - waveshare,epd1in54b
          - const: gooddisplay,il0376f
      - items:
          - enum:
              - pimoroni,inky-phat-il91874
              - waveshare,epd2in7
              - waveshare,epd2in7b
          - const: gooddisplay,il91874
      - items:
          - enum:
              - gooddisplay,gdew0097c50
          - const: fitipower,jd79651
      - items:
          - enum:
              - waveshare,epd10in85
          - const: fitipower,jd79686
      - items:
          - enum:
              - waveshare,epd1in54g
          - const: fitipower,jd79660
      - items:
          - enum:
              - pimoroni,inky-phat-jd79661
              - waveshare,epd2in13g
          - const: fitipower,jd79661
      - items:
          - enum:
              - waveshare,epd7in5h
          - const: fitipower,jd79665
      - items:
          - enum:
              - waveshare,epd2in66g
              - waveshare,epd3in5g
          - const: fitipower,jd79667
      - items:
          - enum:
              - pimoroni,inky-what-jd79668
              - waveshare,epd4in2g
          - const: fitipower,jd79668
      - items:
          - enum:
              - gooddisplay,gdey0213f52
              - waveshare,epd2in13gv2
          - const: fitipower,jd79676
      - items:
          - enum:
              - gooddisplay,gdey0579f51
              - waveshare,epd5in79g
          - const: himax,hx8717
      - items:
          - enum:
              - waveshare,epd3in7g
          - const: gooddisplay,ist7163
      - items:
          - enum:
              - waveshare,epd3in97g
          - const: solomon,ssd2677
      - items:
          - enum:
              - pimoroni,inky-impression4
              - pimoroni,inky-impression57
              - waveshare,epd4in01f
              - waveshare,epd5in65f
          - const: ultrachip,uc8159c
      - items:
          - enum:
              - gooddisplay,gdem102f51
              - gooddisplay,gdey029f51
              - gooddisplay,gdey029f51h
              - gooddisplay,gdey029f52
              - gooddisplay,gdey0420f51
              - gooddisplay,gdey116f51
              - waveshare,epd10in2g
              - waveshare,epd10in85g
              - waveshare,epd1in64g
              - waveshare,epd2in15g
              - waveshare,epd2in36g
              - waveshare,epd2in9g
              - waveshare,epd3in0g
              - waveshare,epd4in37g
              - waveshare,epd5in83g
              - waveshare,epd7in3g
          - const: eink,fourink
      - items:
          - enum:
              - pimoroni,ac073tc1a
              - waveshare,epd7in3f
          - const: eink,acep
      - items:
          - enum:
              - pimoroni,inky-e640
              - pimoroni,inky-e673
              - waveshare,epd3in6e
              - waveshare,epd4in0e
              - waveshare,epd7in3e
          - const: eink,spectra6
      - items:
          - enum:
              - pimoroni,el133uf1
              - waveshare,epd13in3e
          - const: eink,spectra6x2
      - items:
          - enum:
              - pimoroni,inky-phat-black
              - pimoroni,inky-phat-redht
              - pimoroni,inky-phat-ssd1608-black
              - pimoroni,inky-phat-ssd1608-red
              - pimoroni,inky-phat-ssd1608-yellow
              - pimoroni,inky-phat-yellow
              - pimoroni,inky-what-black
              - pimoroni,inky-what-red
              - pimoroni,inky-what-redht
              - pimoroni,inky-what-ssd1683-black
              - pimoroni,inky-what-ssd1683-red
              - pimoroni,inky-what-ssd1683-yellow
              - pimoroni,inky-what-yellow
          - const: solomon,ssd16xx

  reg:
    minItems: 1
    items:
      - description: The chip select, or that of the left half
      - description: The chip select of the right half

  select-gpios:
    description:
      CS# of two controllers, active low, if they are not among the bus's
      cs-gpios. Nothing is then wired to the chip select in reg.
    items:
      - description: That of the left half
      - description: That of the right half

  reset-gpios:
    maxItems: 1
    description: RES#, active low.

  busy-gpios:
    maxItems: 1
    description:
      BUSY, flagged so that active means busy. That is active high on Solomon's
      SSD16xx and the IL3895, and active low on the others.

  dc-gpios:
    maxItems: 1
    description:
      D/C#, active high, which means data. Without it the panel is strapped
      (BS1 high) for 9-bit words that begin with that bit.

  spi-3wire:
    type: boolean
    description:
      The host can read SDA, the one data line, so the controller's status
      registers are available. Unrelated to the datasheets' "3-wire" mode,
      which is the absence of dc-gpios.

  power-supply:
    description: Supply of the panel or of its adapter board.

  reset-assert-us:
    minimum: 200
    maximum: 20000
    default: 2000
    description:
      How long RES# is held low. Some adapter boards lose their supply during a
      long pulse.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0
    description: Degrees by which pictures are turned counter-clockwise on to the glass.

  firmware-name:
    maxItems: 1
    description: A waveform to use in place of the panel's default one.

  io-channels:
    maxItems: 1
    description: A sensor near the glass, in place of the controller's own.

  io-channel-names:
    const: temperature

  gooddisplay,thermal-zone:
    $ref: /schemas/types.yaml#/definitions/string
    description: Name of a thermal zone near the glass, in place of the controller's sensor.

  gooddisplay,vcom-millivolt:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 100
    maximum: 3000
    description:
      Magnitude of the negative VCOM voltage, for glass that has it on a label.
      It is rounded to the controller's steps of 50 or 100. Solomon controllers
      and the IL3895 start at 200. A controller whose scale is not documented
      takes none.

  linux,fbcon:
    type: boolean
    description: The panel is meant to show the system's text console.

required:
  - compatible
  - reg
  - reset-gpios
  - busy-gpios

dependencies:
  io-channels: [io-channel-names]

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      properties:
        compatible:
          contains:
            enum:
              - eink,spectra6x2
              - fitipower,jd79686
              - waveshare,epd10in85g
    then:
      oneOf:
        - properties:
            reg:
              minItems: 2
            select-gpios: false
        - properties:
            reg:
              maxItems: 1
          required:
            - select-gpios
    else:
      properties:
        reg:
          maxItems: 1
        select-gpios: false
  - if:
      properties:
        compatible:
          contains:
            enum:
              - eink,spectra6x2
              - waveshare,epd10in85g
    then:
      required:
        - dc-gpios
  - not:
      required:
        - io-channels
        - gooddisplay,thermal-zone

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "gooddisplay,gdeq042z21", "ultrachip,uc8276";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
            rotation = <90>;
        };
    };
