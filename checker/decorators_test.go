package checker

import "testing"

func TestDecoratorsThatLetAFieldBeMissing(t *testing.T) {
	p := newProject(t, `
-- tsconfig.json --
{"compilerOptions": {"strict": true, "experimentalDecorators": true, "module": "preserve"}}
-- node_modules/@nestjs/mongoose/package.json --
{"name": "@nestjs/mongoose", "version": "11.0.0", "types": "index.d.ts"}
-- node_modules/@nestjs/mongoose/index.d.ts --
export declare function Prop(options?: object): PropertyDecorator;
-- node_modules/typeorm/package.json --
{"name": "typeorm", "version": "0.3.0", "types": "index.d.ts"}
-- node_modules/typeorm/index.d.ts --
export declare function Column(options?: object): PropertyDecorator;
export declare function DeleteDateColumn(): PropertyDecorator;
-- node_modules/class-validator/package.json --
{"name": "class-validator", "version": "0.14.0", "types": "index.d.ts"}
-- node_modules/class-validator/index.d.ts --
export declare function IsOptional(): PropertyDecorator;
export declare function Prop(): PropertyDecorator;
-- missing.ts --
import { Prop } from "@nestjs/mongoose";
import { IsOptional } from "class-validator";
import { Column, DeleteDateColumn } from "typeorm";
export class Session {
  @Prop() closedAt!: Date;
  @Prop({ required: false }) hash!: string;
  @Column({ nullable: true }) name!: string;
  @DeleteDateColumn() deletedAt!: Date;
  @IsOptional() page!: number;
}
class Settings { @IsOptional() port!: number }
export const portOf = (settings: Settings) => settings.port;
-- filled.ts --
import { Prop } from "@nestjs/mongoose";
import { IsOptional, Prop as Other } from "class-validator";
import { Column, DeleteDateColumn } from "typeorm";
export class Session {
  @Prop() closedAt?: Date;
  @Prop({ required: true }) hash!: string;
  @Prop({ default: 0 }) count!: number;
  @Prop() tags!: string[];
  @Column() id!: string;
  @Column({ nullable: true }) name!: string | null;
  @DeleteDateColumn() deletedAt!: Date | null;
  @IsOptional() page: number = 1;
  @Other() label!: string;
}
export class Page { @IsOptional() size!: number | null }
class NeverRead { @IsOptional() port!: number }
export const portIn = (env: Record<string, string | undefined>) => env.port ?? "80";
`)
	p.expect(p.run(), "missing.ts:5 init", "missing.ts:6 init", "missing.ts:7 init", "missing.ts:8 init", "missing.ts:9 init", "missing.ts:11 init")
}
